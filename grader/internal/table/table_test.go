package table_test

import (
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
func workbook(t *testing.T, rows string) string {
	return treetest.Files{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet state="hidden" r:id="1"/><sheet r:id="2"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="none.xml"/><Relationship Id="2" Type="x/worksheet" Target="/xl/sheet.xml"/>
			<Relationship Type="x/sharedStrings" Target="strings.xml"/><Relationship Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/strings.xml": `<sst><si><t>id</t></si><si><r><t>no</t></r><r><t>te</t></r><rPh><t>reading</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\ hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0 &quot;days&quot;"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/sheet.xml": `<worksheet><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>` + rows + `</sheetData></worksheet>`,
	}.Zip(t)
}

func TestAWorkbooksCellsAreReadAsTheyShow(t *testing.T) {
	for cell, want := range map[string]string{
		`><v>8.1000000000000014</v>`: "8.1", `><f>1+1</f><v>2</v>`: "2", `><v>1.2345678E+7</v>`: "12345678",
		`s="1"><v>46363</v>`: "2026-12-07", `s="2"><v>46363.999305555553</v>`: "2026-12-07 23:59", `s="3"><v>0.07</v>`: "7%", `s="4"><v>3</v>`: "3",
		`t="inlineStr"><is><t> a_x000D_b</t></is>`: " a\rb", `t="e"><v>#REF!</v>`: "#REF!",
	} {
		got, err := read(t, workbook(t, `<row r="5"><c r="C5" `+cell+`</c><c r="XFD5" s="1"/></row>`))
		require.NoError(t, err, cell)
		assert.Equal(t, []string{"id", "", "note"}, got.Header)
		assert.Equal(t, []table.Row{{Line: 5, Cells: []string{"", "", want}}}, got.Rows)
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for want, content := range map[string]string{
		"old xls format":                      "\xd0\xcf\x11\xe0",
		"no xlsx workbook":                    treetest.Files{"content.xml": ""}.Zip(t),
		"damaged":                             workbook(t, `<row><c t="s"><v>9</v></c></row>`),
		"line 3: a formula was saved without": workbook(t, `<row><c><f>A1</f></c></row>`),
		"limit of 2000000 cells":              workbook(t, strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 200)),
		"limit of 64 MiB":                     workbook(t, strings.Repeat(" ", 64<<20)),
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
