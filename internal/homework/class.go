package homework

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

const sheetColumn = "sheet"

var (
	sheetNumber = text.Pattern(`^(?i:sheet|no\.?)?[\s#-]*(\d+)(?:[.,]0*)?$`)
	punctuation = text.Pattern(`[^\pL\pN]`)
	ofStudent   = text.Pattern(`(?i)name|student|mail`)
)

// Class is the marks of all who handed something in.
type Class struct {
	set      *Set
	extra    []string // the headings of the columns that hold no answers
	Students []Student
	Notes    []string // on how the file was read
}

// Student is one row of the answers.
type Student struct {
	// Sheet is 0 if the row names no sheet of the set. It then has no Marks.
	Sheet int
	Marks []Mark
	// Remark is about the row as a whole, and may be "".
	Remark string
	typed  string // the sheet's number
	name   string
	extra  []string
}

// Mark marks each row that has an answer in it. Columns are found by their headings.
func (s *Set) Mark(ctx context.Context, answers *analysis.Source, o datasets.Options) (class *Class, first error) {
	o.Header, o.KeepTotals = datasets.HeaderYes, true // a student's row is never a heading or a total
	// Answers are so full of commas and semicolons that the wrong one may be detected. The headings settle it.
	for _, o.Delimiter = range []datasets.Delimiter{o.Delimiter, datasets.DelimiterSemicolon, datasets.DelimiterComma,
		datasets.DelimiterTab} {
		err := answers.Scan(ctx, o, nil, func(rows *datasets.Scanner) (err error) {
			class, err = s.markRows(rows)
			return err
		})
		if err == nil {
			return class, nil
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

func (s *Set) markRows(rows *datasets.Scanner) (*Class, error) {
	headings := rows.Names()
	wanted, err := findColumns(headings, append([]string{sheetColumn}, s.columns()...))
	if err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(worked.UpTo(len(headings)), func(i int) bool { return slices.Contains(wanted, i) })
	class := &Class{set: s, extra: text.Each(others, func(i int) string { return headings[i] })}
	named := slices.IndexFunc(class.extra, ofStudent().MatchString)
	for rows.Next() {
		cells := rows.Cells()
		cell := func(column int) string { return strings.TrimSpace(cells[column]) }
		student := Student{typed: cell(wanted[0]), extra: text.Each(others, cell)}
		answers := text.Each(wanted[1:], cell)
		if strings.Join(answers, "") == "" {
			continue
		}
		if named >= 0 {
			student.name = student.extra[named]
		}
		number, _ := strconv.Atoi(sheetNumber().ReplaceAllString(student.typed, "$1")) // 0 if it is no number
		if number < 1 || number > len(s.Sheets) {
			student.Remark = fmt.Sprintf("Not marked: the sheets are numbered from 1 to %d.", len(s.Sheets))
		} else if other, right := s.otherSheet(number, answers); other > 0 {
			student.Remark = fmt.Sprintf("Not marked: these are sheet %d's answers, with %d of %d right. If only "+
				"the number is wrong, correct it and mark again.", other, right, len(answers))
		} else {
			student.Sheet, student.Marks = number, s.Sheets[number-1].mark(answers)
		}
		class.Students = append(class.Students, student)
	}
	slices.SortStableFunc(class.Students, func(a, b Student) int { return a.Sheet - b.Sheet })
	for i, student := range class.Students {
		if times := class.rowsOf(student.Sheet); times > 1 && student.Sheet > 0 {
			class.Students[i].Remark = fmt.Sprintf("This sheet is in %d rows, and each is marked. "+
				"Of one student's, the last counts for the class.", times)
		}
	}
	class.Notes = rows.Notes().Sentences()
	return class, nil
}

// otherSheet finds a sheet for which at least four in five answers are right, and clearly more than for the one
// that the student named. It returns 0 if there is none.
func (s *Set) otherSheet(named int, answers []string) (number, right int) {
	right = max(s.Sheets[named-1].rightCells(answers)+1, (4*len(answers)-1)/5)
	for i := 0; i < len(s.Sheets) && right < len(answers); i++ {
		if count := s.Sheets[i].rightCells(answers); count > right {
			number, right = i+1, count
		}
	}
	return number, right
}

// IsAnswers reports whether a file has the set's columns, and is not a table of marks.
func (s *Set) IsAnswers(ctx context.Context, file *analysis.Source, o datasets.Options) bool {
	class, err := s.Mark(ctx, file, o)
	return err == nil && (!slices.Contains(class.extra, "out of") || !slices.Contains(class.extra, "to check"))
}

func findColumns(headings, wanted []string) (columns []int, _ error) {
	bare := func(heading string) string {
		heading = punctuation().ReplaceAllString(strings.ToLower(heading), "")
		return strings.NewReplacer("number", "", "sheetno", sheetColumn, "neighbors", "neighbours").Replace(heading)
	}
	var missing []string
	for _, name := range wanted {
		columns = append(columns, slices.Index(text.Each(headings, bare), bare(name)))
		if columns[len(columns)-1] < 0 {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("the answers lack the %s %s: head the columns as in this set's %s",
			text.Plural(len(missing), "column", "columns"), text.ListUpTo(text.QuoteAll(missing), 3), AnswersFile)
	}
	return columns, nil
}

func (c *Class) rowsOf(sheet int) int {
	return count(c.Students, func(student Student) bool { return student.Sheet == sheet })
}

// counted leaves out the rows that are not marked, and those that the same student handed in again.
func (c *Class) counted() (students []Student) {
	for i, s := range c.Students {
		isRepeat := func(later Student) bool { return later.Sheet == s.Sheet && strings.EqualFold(later.name, s.name) }
		if s.Sheet > 0 && !slices.ContainsFunc(c.Students[i+1:], isRepeat) {
			students = append(students, s)
		}
	}
	return students
}

func count[T any](items []T, passes func(T) bool) int {
	return len(items) - len(slices.DeleteFunc(slices.Clone(items), passes))
}

// Earned counts the student's marks.
func (s Student) Earned() int { return count(s.Marks, func(m Mark) bool { return m.Outcome.earns() }) }

// Open counts the marks that are left to the teacher.
func (s Student) Open() int { return count(s.Marks, func(m Mark) bool { return m.Outcome.isOpen() }) }

func (s Student) title() string {
	if s.Sheet == 0 {
		return strings.TrimSuffix("Sheet "+text.Quote(s.typed)+", "+text.Printable(s.name), ", ")
	}
	return strings.TrimSuffix(fmt.Sprintf("Sheet %d, %s", s.Sheet, text.Printable(s.name)), ", ")
}

// reasons tells of the marks that pass a test.
func (s Student) reasons(passes func(Outcome) bool) (reasons []string) {
	for _, mark := range s.Marks {
		if mark.Reason != "" && passes(mark.Outcome) {
			reasons = append(reasons, mark.Column+": "+mark.Reason)
		}
	}
	return reasons
}

// Summary has each student's marks and reasons, then what is left to the teacher, and last the class as a whole.
func (c *Class) Summary() (d doc.Document) {
	var open doc.Document
	outOf, marked, earned := len(c.set.columns()), 0, 0
	for _, s := range c.Students {
		if toCheck := slices.DeleteFunc(append(s.reasons(Outcome.isOpen), s.Remark), isEmpty); len(toCheck) > 0 {
			open.Add(listed(s.title()+":", toCheck))
		}
		if s.Sheet == 0 {
			continue
		}
		line := fmt.Sprintf("%s: %d of %d", s.title(), s.Earned(), outOf)
		if s.Open() > 0 {
			line += fmt.Sprintf(", and %d to check", s.Open())
		}
		d.Add(listed(line, s.reasons(func(o Outcome) bool { return !o.isOpen() })))
		marked++
	}
	counted := c.counted()
	for _, s := range counted {
		earned += s.Earned()
	}
	if open != nil {
		d.Add(doc.Heading("To check by hand"), open)
	}
	d.Add(doc.Heading("The class"))
	if marked > 0 {
		rows := text.Count(marked, "row")
		if len(counted) < marked {
			rows += ", from " + text.Count(len(counted), "student")
		}
		d.Say("Marked %s. The mean is %.1f of %d.", rows, float64(earned)/float64(len(counted)), outOf)
	}
	absent := slices.DeleteFunc(worked.UpTo(len(c.set.Sheets)), func(i int) bool { return c.rowsOf(i+1) > 0 })
	if len(absent) > 0 {
		d.Say("No answers for %s %s.", text.Plural(len(absent), "sheet", "sheets"),
			text.List(text.Each(absent, func(i int) string { return strconv.Itoa(i + 1) })))
	}
	if mistakes := c.mistakes(); mistakes.Len() > 0 {
		d.Add(doc.Gap{}, mistakes)
	}
	return d
}

func isEmpty(words string) bool { return words == "" }

func listed(lead string, details []string) doc.Paragraph {
	return doc.Paragraph{Line: doc.Line{doc.Words(lead)}, Details: doc.Cells(doc.Words, details...)}
}

// mistakes lists the kinds of mistake, those of the most students first.
func (c *Class) mistakes() doc.Table {
	students, marks := map[string]int{}, map[string]int{}
	for _, s := range c.counted() {
		made := map[string]int{}
		for _, mark := range s.Marks {
			if mark.Outcome == Wrong {
				made[string(mark.Mistake)]++
			}
		}
		for mistake, times := range made {
			students[mistake]++
			marks[mistake] += times
		}
	}
	table := doc.NewTable("commonest mistakes", "students", "marks lost").FlushLeft(0)
	for _, mistake := range slices.SortedFunc(maps.Keys(students), func(a, b string) int {
		return cmp.Or(students[b]-students[a], marks[b]-marks[a], cmp.Compare(a, b))
	}) {
		table.Add(mistake, text.Int(students[mistake]), text.Int(marks[mistake]))
	}
	return table
}

// WriteTable writes a row for each student, as a workbook if the path ends in .xlsx, and otherwise as CSV.
func (c *Class) WriteTable(w io.Writer, path string) error {
	columns := c.set.columns()
	inCell := map[Outcome]string{Right: "1", Follows: "1", Wrong: "0", Blank: "blank", Unreadable: "?", InDoubt: "?"}
	return report.WriteTable(w, path, true, func(add report.AddRow) error {
		err := add(slices.Concat([]string{sheetColumn}, c.extra, []string{"marks", "out of", "to check"}, columns,
			[]string{"reasons"}), nil)
		for _, s := range c.Students {
			number, scores := s.typed, make([]string, 3+len(columns))
			if s.Sheet > 0 {
				number = strconv.Itoa(s.Sheet)
				scores = append(text.Each([]int{s.Earned(), len(columns), s.Open()}, strconv.Itoa),
					text.Each(s.Marks, func(mark Mark) string { return inCell[mark.Outcome] })...)
			}
			reasons := slices.DeleteFunc(append(s.reasons(func(Outcome) bool { return true }), s.Remark), isEmpty)
			cells := slices.Concat([]string{number}, s.extra, scores, []string{strings.Join(reasons, " | ")})
			numbers := slices.Repeat([]float64{math.NaN()}, len(cells))
			for i, cell := range cells {
				if whole, err := strconv.Atoi(cell); err == nil && (i == 0 || i > len(s.extra)) {
					numbers[i] = float64(whole)
				}
			}
			err = cmp.Or(err, add(cells, numbers))
		}
		return err
	})
}
