package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
)

// command is a call whose words hold no spaces, and in which every flag is written --name=value.
type command []string

// without removes flags, which are named with or without their dashes.
func (c command) without(flags ...string) command {
	return slices.DeleteFunc(slices.Clone(c), func(word string) bool {
		name, _, _ := strings.Cut(word, "=")
		isNamed := func(flag string) bool { return strings.TrimLeft(flag, "-") == strings.TrimLeft(name, "-") }
		return len(word) > 1 && word[0] == '-' && slices.ContainsFunc(flags, isNamed)
	})
}

// with sets a flag to each value of a list such as "a, b or c" in turn.
func (c command) with(flag, values string) (each []command) {
	for _, value := range listed(values) {
		each = append(each, append(c.without(flag), flag+"="+value))
	}
	return each
}

func (c command) value(flag string) string {
	for _, word := range c {
		if value, ok := strings.CutPrefix(word, flag+"="); ok {
			return value
		}
	}
	return ""
}

func listed(list string) []string { return regexp.MustCompile(`, | or | and `).Split(list, -1) }

// reading is how a user carries out a remedy. m has the groups of the pattern, and subject is what was refused.
type reading func(c command, m []string, subject string) []command

func setting(flag, value string) reading {
	return func(c command, m []string, _ string) []command {
		return c.with(flag, strings.ReplaceAll(value, "$", m[len(m)-1]))
	}
}

var readings = map[string]reading{
	`leave it out`: func(c command, _ []string, subject string) []command { return []command{c.without(subject)} },
	`leave out (-[-a-z]+)( to draw the points|, since the start sets it|, and try more starts instead)?`: func(c command, m []string, _ string) []command {
		return []command{c.without(m[1])}
	},
	`leave out the change of distance`: func(c command, _ []string, _ string) []command { return []command{c.without("versus")} },
	`use --method ([a-z, ]+?)( with -k 3)?(?: without (.*))?`: func(c command, m []string, _ string) []command {
		c = c.without(listed(m[3])...)
		if m[2] != "" {
			c = append(c, "-k=3")
		}
		return c.with("--method", m[1])
	},
	// The largest sample is slow, and TestALimitNamesASampleThatFits checks its size.
	`use --sample \d+`: setting("--sample", "300"),
	`use (--(?:linkage|panel|covariance|scale|like)) (.*)`: func(c command, m []string, _ string) []command { return c.with(m[1], m[2]) },
	`set (method=\w+) in --versus`: func(c command, m []string, _ string) []command {
		others := regexp.MustCompile(`method=\w+`).ReplaceAllString(c.value("--versus"), "")
		return c.with("--versus", m[1]+"\u00a0"+others)
	},
	`use kstep fit`: func(c command, _ []string, _ string) []command { return []command{append(command{"fit"}, c[1:]...)} },
	`use the lloyd algorithm with --refine`: func(c command, _ []string, _ string) []command {
		return append(c, "--refine").with("--algorithm", "lloyd")
	},
	`give a start of (\d+) or fewer`: func(c command, m []string, _ string) []command {
		most, _ := strconv.Atoi(m[1])
		return []command{append(c.without("start-rows"), "--start-rows="+strings.Join(strings.Split(c.value("--start-rows"), ",")[:most], ","))}
	},
	`use the lloyd algorithm|choose lloyd|another --algorithm`: setting("--algorithm", "lloyd"),
	`choose one column`:                                 setting("--columns", "1"),
	`use k of (\d+) or less`:                            setting("-k", "$"),
	`give the number of clusters, as in -k (\d+)`:       setting("-k", "$"),
	`a --height to cut at`:                              setting("--height", "1"),
	`cut at (\S+) or above`:                             setting("--height", "$"),
	`scale the data \(--scale (\w+)\)`:                  setting("--scale", "$"),
	`raise --eps`:                                       setting("--eps", "100"),
	`lower --min-points`:                                setting("--min-points", "1"),
	`lower --min-points to (\d+) or less`:               setting("--min-points", "$"),
	`use 0 or more`:                                     setting("--seed", "0"),
	`let empty clusters (relocate or drop) \(--empty\)`: setting("--empty", "$"),
	`try another start`:                                 func(c command, _ []string, _ string) []command { return c.without("centers").with("-k", "2") },
	`(?:use|give them in) (?:larger|smaller) units`: func(c command, _ []string, _ string) []command {
		c = slices.Clone(c)
		c[1] = regexp.MustCompile(`huge|tiny`).ReplaceAllString(c[1], "plain")
		return []command{c}
	},
}

// refusedThing finds the flag that "it" stands for.
var refusedThing = regexp.MustCompile(`^kstep: (?:(versus):|the \w+ (panel)|([-a-z]*))`)

// remedies returns the commands that a refusal suggests. Words that it cannot carry out fail the test.
func remedies(t *testing.T, c command, refusal string) (next []command) {
	t.Helper()
	refusal = strings.TrimSuffix(strings.TrimSpace(refusal), "; kstep choose helps to find it")
	subject := strings.Join(refusedThing.FindStringSubmatch(refusal)[1:], "")
	for remedy := range strings.SplitSeq(refusal[strings.LastIndex(refusal, ": ")+2:], ", or ") {
		count := len(next)
		for pattern, read := range readings {
			if m := regexp.MustCompile("^(?:" + pattern + ")$").FindStringSubmatch(remedy); m != nil {
				next = append(next, read(c, m, subject)...)
			}
		}
		if len(next) == count {
			t.Errorf("%v: cannot follow %q in %q", c, remedy, refusal)
		}
	}
	return next
}

// try runs a command, and if it is refused, every remedy. Each must give a result, or else lift this refusal and
// uncover another mistake, of which the command may have as many as mistakes says. It reports whether c was refused.
func try(t *testing.T, c command, input string, mistakes int) bool {
	t.Helper()
	var out, err strings.Builder
	var args []string
	for _, word := range c {
		args = append(args, strings.ReplaceAll(word, "\u00a0", " "))
	}
	a := &app{in: strings.NewReader(input), out: &out, err: &err, explorer: echoExplorer}
	switch {
	case a.run(t.Context(), args) == exitDone:
		if out.Len() == 0 {
			t.Errorf("%v gave nothing", c)
		}
		return false
	case mistakes == 0:
		t.Errorf("%v is a remedy, but gives %s", c, &err)
		return true
	}
	for _, next := range remedies(t, c, err.String()) {
		if slices.Equal(next, c) {
			t.Errorf("%v is told to do what it does: %s", c, &err)
		}
		try(t, next, input, mistakes-1)
	}
	return true
}

func inFolderWithAwkwardData(t *testing.T) {
	files := map[string]string{}
	for name, unit := range map[string]string{"plain": "", "huge": "e200", "tiny": "e-200"} {
		files[name+".csv"] = strings.ReplaceAll("x,y\n1U,1U\n2U,1U\n9U,7U\n8U,9U\n9U,7U\n5U,1U\n", "U", unit)
		files[name+"-table.csv"] = strings.ReplaceAll(",a,b,c,d,e\na,0\nb,1U,0\nc,9U,8U,0\nd,8U,7U,2U,0\ne,5U,4U,6U,5U,0\n", "U", unit)
	}
	inFolderWith(t, files)
}

func TestTheRemedyForAFlagOfAnotherMethodWorks(t *testing.T) {
	inFolderWithAwkwardData(t)
	own := map[engine.Method]string{
		engine.KMeans: "-k=2 --nstart=2", engine.Hierarchical: "-k=2 --linkage=single", engine.GMM: "-k=2 --covariance=diag",
		engine.DBSCAN: "--eps=3 --min-points=2", engine.PAM: "-k=2",
	}
	refused := 0
	for method, flags := range own {
		for _, data := range []string{"plain.csv", "plain.csv --like=sklearn", "plain-table.csv --distance=given"} {
			isUnlike := strings.Contains(data, "sklearn") && method == engine.PAM // which is a mistake of its own
			if isUnlike || strings.Contains(data, "given") && !(engine.Config{Method: method}).Traits().Pairs {
				continue
			}
			for _, call := range []string{
				"fit --linkage=average", "fit --covariance=tied", "fit --eps=2", "fit --nstart=3", "fit --start-rows=1,3",
				"fit -k=2", "fit --scale=z", "fit --sample=4 --labels=-", "fit --update=medoid", "restarts", "report -o=- --refine",
				"plot -o=- --panel=tree", "plot -o=- --panel=history", "plot -o=- --panel=profile",
				"compare --versus=eps=3", "compare --versus=covariance=tied", "compare --versus=linkage=average",
			} {
				words := strings.Fields(call)
				c := slices.Concat(words[:1], strings.Fields(fmt.Sprintf("%s --method=%s %s", data, method, flags)), words[1:])
				if try(t, c, "", 1) {
					refused++
				}
			}
		}
	}
	if refused < 100 {
		t.Errorf("only %d calls were refused", refused)
	}
}

func TestTheRemedyOfEachRefusalWorks(t *testing.T) {
	inFolderWithAwkwardData(t)
	write(t, "many.csv", kstep(t, "data blobs --rows 20001 --dims 1").ok(t))
	write(t, "wide.csv", kstep(t, "data blobs --rows 4 --dims 2001").ok(t))
	const given = " --distance=given --method="
	for _, line := range []string{
		"fit huge.csv -k=2", "fit tiny.csv -k=2 --method=gmm", "fit huge-table.csv -k=2" + given + "pam",
		"fit tiny-table.csv -k=2" + given + "hierarchical", "fit plain-table.csv -k=2 --distance=given",
		"fit plain-table.csv -k=2 --distance=given --nstart=5", "choose plain-table.csv --gap" + given + "pam",
		"plot plain-table.csv -o=- --overlays=truth" + given + "pam",
		"compare plain-table.csv -k=2 --versus=distance=manhattan" + given + "pam",
		"compare plain-table.csv -k=2 --versus=method=kmeans" + given + "pam",
		"fit many.csv -k=2 --method=pam --labels=-", "compare many.csv -k=2 --versus=method=pam",
		"fit many.csv -k=2 --method=hierarchical --linkage=average --labels=-",
		"fit many.csv -k=2 --method=hierarchical --linkage=average --distance=manhattan --labels=-",
		"fit many.csv -k=2 --method=hierarchical --linkage=complete --distance=manhattan",
		"fit many.csv -k=2 --method=hierarchical --linkage=average --sample=20000 --labels=-",
		"fit many.csv --method=hierarchical --height=1e-9 --sample=1100",
		"fit - --method=hierarchical --height=2 --sample=4 --labels=-", "fit - --method=dbscan --sample=4 --labels=- --like=r",
		"fit wide.csv -k=2 --method=gmm", "fit plain.csv -k=6", "fit plain.csv --start-rows=1,2,3,4,5,6",
		"fit plain.csv --start-rows=1,2 -k=3", "fit plain.csv --method=hierarchical", "fit plain.csv -k=2 --algorithm=exact",
		"fit plain.csv -k=2 --algorithm=exact --method=gmm", "fit plain.csv -k=2 --refine --distance=manhattan",
		"fit plain.csv -k=2 --algorithm=hartigan-wong --distance=manhattan --like=r", "fit plain.csv -k=2 --seed=-1 --like=sklearn",
		"fit plain.csv --centers=1,1;90,90 --empty=stop", "fit plain.csv --centers=1,1;90,90 --empty=stop --method=gmm",
		"steps line -k=2 --algorithm=exact", "restarts line -k=2 --algorithm=exact", "choose plain.csv --method=gmm --gap",
		"fit plain.csv --method=dbscan --eps=0.1 --stability", "fit plain.csv --method=dbscan --min-points=50 --stability",
		"report plain.csv --method=dbscan --eps=0.1 -o=-", "report plain.csv --method=dbscan --min-points=50 -o=-",
	} {
		if !try(t, strings.Fields(line), read(t, "plain.csv"), 1) {
			t.Errorf("%s was not refused", line)
		}
	}
}

func TestALimitNamesASampleThatFits(t *testing.T) {
	for _, config := range []engine.Config{
		{Method: engine.PAM}, {Method: engine.DBSCAN}, {Method: engine.Hierarchical},
		{Method: engine.Hierarchical, Linkage: engine.AverageLinkage}, {Method: engine.Hierarchical, Distance: engine.Manhattan},
	} {
		const rows, dims = 1_000_000, 50
		_, named, _ := strings.Cut(fmt.Sprint(config.CheckRows(rows, dims)), ": use --sample ")
		if sample, err := strconv.Atoi(named); err != nil || config.CheckRows(sample, dims) != nil {
			t.Errorf("%+v is told to use --sample %s", config, named)
		}
	}
}

func TestTheCommandOfferedInPlaceOfTheExplorerWorks(t *testing.T) {
	for _, flags := range []string{"", "--method dbscan", "--method hierarchical --height 3", "--method gmm", "--start-rows 1,2"} {
		_, offered, _ := strings.Cut(kstep(t, "iris "+flags).err, "run: kstep ")
		expectIn(t, kstep(t, offered).ok(t), "iris")
	}
}

func TestAFitThatCannotPredictNamesMethodsThatCan(t *testing.T) {
	refusal := piped(t, kstep(t, "fit iris -k 3 --method hierarchical --json").ok(t), "predict - iris").err
	_, named, _ := strings.Cut(strings.TrimSpace(refusal), "fit again with --method ")
	for _, method := range listed(named) {
		expectIn(t, piped(t, kstep(t, "fit iris -k 3 --json --method "+method).ok(t), "predict - iris").ok(t), "cluster\n")
	}
}
