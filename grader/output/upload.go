package output

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"time"

	"turnstile/grader/report"
)

// FeedbackZip writes all the feedback as one archive, in the layout that Canvas or Moodle takes back.
// participants has, for each submission, the student with the Moodle number that is to get it, if
// there is one. It returns the IDs of the submissions that the platform has no place for.
func FeedbackZip(w io.Writer, r *report.Report, participants []report.Student) (leftOut []string, err error) {
	archive, i := zip.NewWriter(w), -1
	taken := map[string]bool{}
	err = r.Each(func(s report.Submission) error {
		i++
		f := newFeedback(s, r.Heading)
		switch to := participants[i]; {
		case s.Origin.Upload != "":
			return f.forCanvas(archive, separators.Replace(s.Origin.Upload))
		case to.MoodleID != "" && !taken[to.MoodleID]:
			taken[to.MoodleID] = true
			// Moodle splits the folder's name at "_", and goes by the second part.
			name := strings.ReplaceAll(separators.Replace(to.Name), "_", " ")
			return f.addBoth(archive, fmt.Sprintf("%s_%s_assignsubmission_file/", name, separators.Replace(to.MoodleID)))
		case s.Group == "": // a group's feedback goes to its uploader, or to each member
			leftOut = append(leftOut, s.ID)
		}
		return nil
	})
	return leftOut, errors.Join(err, archive.Close())
}

func create(archive *zip.Writer, name string) (io.Writer, error) {
	return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
}

var separators = strings.NewReplacer("/", "-", `\`, "-", ":", "-")

// forCanvas adds the feedback under the name of a file that the student uploaded. Canvas attaches it
// to a comment and shows it under that file's name, so it must be of that file's kind.
func (f feedback) forCanvas(archive *zip.Writer, name string) error {
	file, err := create(archive, name)
	if err != nil {
		return err
	}
	if !strings.EqualFold(path.Ext(name), ".zip") {
		return f.text(file)
	}
	inner := zip.NewWriter(file)
	return errors.Join(f.addBoth(inner, ""), inner.Close())
}

func (f feedback) addBoth(archive *zip.Writer, folder string) error {
	add := func(name string, write func(io.Writer) error) error {
		file, err := create(archive, folder+name)
		if err != nil {
			return err
		}
		return write(file)
	}
	return errors.Join(add("feedback.txt", f.text), add("feedback.html", f.page))
}
