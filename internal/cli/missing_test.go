package cli

import (
	"testing"

	"github.com/kstep/kstep/internal/settings"
)

const coded = "a,b\n1,2\n2,1\n3,2\n8,9\n9,8\n7,9\n-200,3\n-200,8\n"

type savedRows struct {
	N       int
	Command string
}

func TestCodesForMissingFollowTheFit(t *testing.T) {
	inFolderWith(t, map[string]string{"old.csv": coded, "new.csv": "a,b\n-200,1\n1,-200\n1,7\n"})
	saved := kstep(t, "fit old.csv --start-rows 1,4 --json").ok(t)
	if n := decode[savedRows](t, saved).N; n != 6 {
		t.Errorf("fitted %d rows, want 6", n)
	}
	write(t, "fit.json", saved)
	expect(t, kstep(t, "predict fit.json new.csv").ok(t), "a,b,cluster\n-200,1,\n1,-200,\n1,7,1\n")
	expect(t, kstep(t, "predict fit.json new.csv --na=").ok(t), "a,b,cluster\n-200,1,1\n1,-200,1\n1,7,1\n")
	expectIn(t, kstep(t, "fit old.csv --start-rows 1,4 --labels -").ok(t), "7,9,2\n-200,3,\n")

	write(t, "fit.json", kstep(t, "fit old.csv --start-rows 1,4 --na 7,-200 --json").ok(t))
	expect(t, kstep(t, "predict fit.json new.csv").ok(t), "a,b,cluster\n-200,1,\n1,-200,\n1,7,\n")
}

func TestCodesAreNumbersWhenAsked(t *testing.T) {
	inFolderWith(t, map[string]string{"old.csv": coded})
	for flag, printed := range map[string]string{"--na=": "--na ''", "--like=r": "--like r", "--like=sklearn": "--like sklearn"} {
		fit := decode[savedRows](t, kstep(t, "fit old.csv -k 2 --json "+flag).ok(t))
		if fit.N != 8 {
			t.Errorf("%s fitted %d rows, want 8", flag, fit.N)
		}
		expectIn(t, fit.Command, printed)
	}
}

func TestAnEmptyListOfMissingValuesInALesson(t *testing.T) {
	for _, line := range []string{`na ''`, `na ""`} {
		change, err := settings.ParseLine(line)
		if err != nil {
			t.Fatal(err)
		}
		s, _ := settings.New(settings.Explore).Change(change.Name, change.Value)
		expect(t, s.CommandLine(), "kstep --na ''")
	}
	if _, err := settings.ParseLine("na"); err == nil {
		t.Error("na is accepted without a value")
	}
}
