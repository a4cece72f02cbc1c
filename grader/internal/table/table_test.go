package table_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/internal/table"
	"turnstile/grader/tree/treetest"
)

func read(t *testing.T, content string, expected ...string) (*table.Table, error) {
	return table.Read(treetest.Files{"sheet": content}.Write(t)+"/sheet", expected...)
}

// workbook has a hidden sheet, and then one with the given rows.
func workbook(t *testing.T, rows string) string { return parts(rows).Zip(t) }

func parts(rows string) treetest.Files {
	return treetest.Files{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet state="hidden" r:id="1"/><sheet r:id="2"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="none.xml"/><Relationship Id="2" Type="x/worksheet" Target="/xl/sheet.xml"/>
			<Relationship Type="x/sharedStrings" Target="strings.xml"/><Relationship Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/strings.xml": `<sst><si><t>id</t></si><si><r><t>no</t></r><r><t>te</t></r><rPh><t>reading</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\ hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/sheet.xml": `<worksheet><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>` + rows + `</sheetData></worksheet>`,
	}
}

func TestAWorkbooksCellsAreReadAsTheyShow(t *testing.T) {
	for cell, want := range map[string]string{
		`><v>8.1000000000000014</v>`: "8.1", `><f>1+1</f><v>2</v>`: "2", `><v>1.2345678E+7</v>`: "12345678",
		`s="1"><v>46363</v>`: "2026-12-07", `s="2"><v>46363.999305555553</v>`: "2026-12-07 23:59", `s="3"><v>0.07</v>`: "7%", `s="4"><v>3</v>`: "3",
		`t="inlineStr"><is><t> a_x000D_b</t></is>`: " a\rb", `t="e"><v>#REF!</v>`: "#REF!",
		`t="d"><v>2026-12-07T00:00:00</v>`: "2026-12-07", `t="d"><v>2026-12-07T00:30:00</v>`: "2026-12-07T00:30:00",
	} {
		got, err := read(t, workbook(t, `<row r="5"><c r="C5" `+cell+`</c><c r="XFD5" s="1"/></row>`))
		require.NoError(t, err, cell)
		assert.Equal(t, []string{"id", "", "note"}, got.Header)
		assert.Equal(t, []table.Row{{Line: 5, Cells: []string{"", "", want}}}, got.Rows)
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for want, content := range map[string]string{
		"old xls format":                              "\xd0\xcf\x11\xe0",
		"no xlsx workbook":                            treetest.Files{"content.xml": ""}.Zip(t),
		"damaged":                                     workbook(t, `<row><c t="s"><v>9</v></c></row>`),
		"line 3: a formula was saved without":         workbook(t, `<row><c><f>A1</f></c></row>`),
		"limit of 2000000 cells":                      workbook(t, strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 200)),
		"line 2: a cell begins with a quotation mark": "id,note\nada,\"late\" but good\nben,ill\n",
		"this workbook is damaged":                    workbook(t, strings.Repeat("<a>", 1000)),
		"passes the limit of 64 MiB": parts(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 100_000)).
			With(treetest.Files{"xl/strings.xml": "<sst><si><t>" + strings.Repeat("x", 1<<20) + "</t></si><si/></sst>"}).Zip(t),
		"limit of 64 MiB": workbook(t, strings.Repeat(" ", 64<<20)),
	} {
		_, err := read(t, content)
		assert.ErrorContains(t, err, want)
	}
}

func TestAnExpectedTitleDecidesTheSeparator(t *testing.T) {
	got, err := read(t, "Lab 1,autumn,2026\nid,note\nada, one; two; three; four \n", "id")
	require.NoError(t, err)
	assert.Equal(t, []table.Row{{Line: 3, Cells: []string{"ada", " one; two; three; four "}}}, got.Rows)
}

func TestAPartIsReadOnceHoweverOftenItIsNamed(t *testing.T) {
	files := parts("")
	const link = `<Relationship Type="x/sharedStrings" Target="strings.xml"/>`
	files["xl/_rels/workbook.xml.rels"] = strings.Replace(files["xl/_rels/workbook.xml.rels"], link, strings.Repeat(link, 3000), 1)
	files["xl/strings.xml"] = strings.Replace(files["xl/strings.xml"], "</sst>", strings.Repeat("<si/>", 1000)+"</sst>", 1)
	_, err := read(t, files.Zip(t))
	assert.NoError(t, err)
}

func TestOtherSheetsAreNotPassedOverInSilence(t *testing.T) {
	files := parts("")
	files["xl/workbook.xml"] = `<workbook xmlns:r="r"><sheets><sheet name="Lab 1" r:id="2"/><sheet name="Lab 2" r:id="1"/></sheets></workbook>`
	got, err := read(t, files.Zip(t))
	require.NoError(t, err)
	assert.Equal(t, []string{`has 2 sheets, and only the first, "Lab 1", was read`}, got.Notes)
}

func TestADamagedWorkbookIsAnErrorAndNoCrash(t *testing.T) {
	whole := parts(`<row r="5"><c r="A5" s="2"><v>46363.5</v></c><c t="s"><v>1</v></c></row><row><c r="B6" s="3"><f>1</f><v>1</v></c></row>`)
	names, random, refused := slices.Sorted(maps.Keys(whole)), rand.New(rand.NewPCG(1, 2)), 0
	pieces := []string{"", "-1", "9999999999999999999", "1e308", "NaN", "<row>", "</row>", "<c><v>1</v></c>", "ZZZZZZZZZZZZZZZ", "é"}
	for range 300 {
		name := names[random.IntN(len(names))]
		at := random.IntN(len(whole[name]))
		damaged := whole[name][:at] + pieces[random.IntN(len(pieces))] + whole[name][at+random.IntN(2):]
		if _, err := read(t, whole.With(treetest.Files{name: damaged}).Zip(t)); err != nil {
			refused++
		}
	}
	assert.Greater(t, refused, 100)
}
