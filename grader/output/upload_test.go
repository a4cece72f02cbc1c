package output_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/output"
	"turnstile/grader/report"
)

func unzip(t *testing.T, data []byte) (archive *zip.Reader, names []string) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	for _, file := range archive.File {
		names = append(names, file.Name)
	}
	return archive, names
}

func TestFeedbackGoesBackUnderThePlatformsOwnNames(t *testing.T) {
	class := []report.Submission{graded("ann", review), graded("bo", review), graded("cy", review), graded("Team Red_3", review), graded("link", review)}
	class[0].Origin.Upload, class[1].Origin.Upload, class[3].Group = "leeann_11_901_barrier.go", "libo_12_902_lab.zip", "Team Red"
	r, err := report.New(report.Heading{}, 0)
	require.NoError(t, err)
	defer r.Close()
	for _, s := range class {
		require.NoError(t, r.Append(s))
	}
	var upload bytes.Buffer
	leftOut, err := output.FeedbackZip(&upload, r, []report.Student{2: {Name: "../Cy_7", MoodleID: "23"}, 4: {}})
	require.NoError(t, err)
	assert.Equal(t, []string{"link"}, leftOut)

	archive, names := unzip(t, upload.Bytes())
	assert.Equal(t, []string{
		"leeann_11_901_barrier.go", "libo_12_902_lab.zip",
		"..-Cy 7_23_assignsubmission_file/feedback.txt", "..-Cy 7_23_assignsubmission_file/feedback.html",
	}, names)
	text, err := fs.ReadFile(archive, names[0])
	require.NoError(t, err)
	assert.Contains(t, string(text), "ann: needs review")
	inner, err := fs.ReadFile(archive, names[1])
	require.NoError(t, err)
	_, names = unzip(t, inner)
	assert.Equal(t, []string{"feedback.txt", "feedback.html"}, names)
}
