package value

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/wallclock"
)

// Duration is a length of time as it was typed.
type Duration struct {
	// Plain is a number without a unit. It is zero if Days or Seconds is not.
	Plain Ratio
	// Days stand apart from Seconds because a calendar sets their length.
	Days, Seconds Ratio
}

// IsZero reports whether no time passes.
func (d Duration) IsZero() bool { return d.Plain.Num == 0 && d.Days.Num == 0 && d.Seconds.Num == 0 }

// In returns the duration in a unit, where a plain number is in the unit plain and a day lasts day.
func (d Duration) In(unit, plain plan.Unit, day time.Duration) Ratio {
	if d.Days.Num == 0 && d.Seconds.Num == 0 {
		return d.Plain.Times(Fraction(plain.Seconds(day), unit.Seconds(day)))
	}
	seconds := d.Days.Times(Whole(plan.Days.Seconds(day))).Plus(d.Seconds)
	return seconds.Times(Fraction(1, unit.Seconds(day)))
}

var units = Words(map[plan.Unit]string{
	plan.Seconds: `s sec secs second seconds seconde secondes sek sekunde sekunden seg segundo segundos secondo secondi
		sekund sekunda sekundy 秒 秒钟`,
	plan.Minutes: `m min mins mn minute minutes minuten minuto minutos minuti minut minuta minuty minutach 分 分钟 分鐘`,
	plan.Hours: `h hr hrs hour hours heure heures std stunde stunden hora horas ora ore godz godzin godzina godziny
		godzinach 小时 小時 时`,
	plan.Days: `d day days j jour jours tag tage tagen dia dias giorno giorni gg dzien dni 天 日`,
})

// Unit reads the name of a unit of time, in any of its usual spellings.
func Unit(text string) (plan.Unit, bool) {
	unit, ok := units[strings.TrimSuffix(Fold(text), ".")]
	return unit, ok
}

var (
	errNotTime  = errors.New("is not a time; type 20, 0:20 or 20 min")
	errNegative = errors.New("is negative; type a time of 0 or more")

	colonTime  = regexp.MustCompile(`^(?:(\d{1,6}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?(?: ?(\pL+)\.?)?$`)
	amountUnit = regexp.MustCompile(`^([\d.,½¼¾][\d.,/ '’½¼¾]*?) ?(\pL+)\.?,? ?(?:(?:and|et|und|y|e|i) )?`)
	isoPeriod  = regexp.MustCompile(`^p(\d+d)?(?:t([\d.hms]+))?$`)
)

// Duration reads a length of time: 90, 1,5, 1:30, 1h30, 90 min, 1.5 h or an Excel time.
func (l Locale) Duration(c cells.Cell) (Duration, error) {
	d := Duration{Whole(0), Whole(0), Whole(0)}
	var err error
	switch c.Kind {
	case cells.Date:
		err = errors.New("is formatted as a date or a time of day; format the cell as a number and type the time again")
	case cells.Time:
		d.Seconds, err = excelSeconds(c.Value)
	default:
		if d.Plain, err = l.Number(c); errors.Is(err, errNotNumber) {
			d.Plain = Whole(0)
			err = l.of(c).spelledDuration(Fold(c.Value), &d)
		}
	}
	if err == nil && (d.Plain.Num < 0 || d.Seconds.Num < 0) {
		err = errNegative
	}
	return d, err
}

// excelSeconds reads a number of days. Excel keeps times to the millisecond; the rest is float noise.
func excelSeconds(days string) (Ratio, error) {
	f, err := strconv.ParseFloat(days, 64)
	if err != nil || math.IsNaN(f) {
		return Ratio{}, errNotTime
	}
	if math.Abs(f)*wallclock.SecondsPerDay > largest {
		return Ratio{}, errTooLarge
	}
	return Fraction(int64(math.Round(f*wallclock.SecondsPerDay*1000)), 1000), nil
}

func (l Locale) spelledDuration(text string, d *Duration) error {
	if rest, minus := strings.CutPrefix(strings.Replace(text, "−", "-", 1), "-"); minus {
		if !strings.HasPrefix(rest, "-") && l.spelledDuration(rest, d) == nil {
			return errNegative
		}
		return errNotTime
	}
	if m := colonTime.FindStringSubmatch(text); m != nil {
		return colonDuration(m, d)
	}
	if m := isoPeriod.FindStringSubmatch(text); m != nil {
		text = m[1] + m[2]
	}
	return l.sumOfUnits(text, d)
}

// colonDuration reads hours and minutes, or minutes and seconds where the text says so, as in 1:30 min.
func colonDuration(m []string, d *Duration) error {
	minutes := int64(atoi(m[1]))*24*60 + int64(atoi(m[2]))*60 + int64(atoi(m[3]))
	seconds, err := decimal("0" + strings.Replace(m[4], ",", ".", 1))
	switch {
	case m[5] == "" || units[m[5]] == plan.Hours:
		d.Seconds = Whole(minutes * 60).Plus(seconds)
	case units[m[5]] == plan.Minutes && m[1] == "" && m[4] == "":
		d.Seconds = Whole(minutes)
	default:
		return errNotTime
	}
	return err
}

// sumOfUnits reads amounts in ever smaller units, as in 1 h 30 min. Minutes after hours need no unit.
func (l Locale) sumOfUnits(text string, d *Duration) error {
	previous := int64(math.MaxInt64)
	for first := true; first || text != ""; first = false {
		if previous == 3600 && len(text) == 2 && strings.Trim(text, "0123456789") == "" && atoi(text) < 60 {
			text += "min"
		}
		m := amountUnit.FindStringSubmatch(text)
		if m == nil {
			return errNotTime
		}
		unit, known := units[m[2]]
		amount, err := l.parse(m[1])
		if !known || unit.Seconds(0) >= previous || errors.Is(err, errNotNumber) {
			return errNotTime
		} else if err != nil {
			return err
		}
		previous, text = unit.Seconds(0), text[len(m[0]):]
		if unit == plan.Days {
			d.Days = amount
		} else {
			d.Seconds = d.Seconds.Plus(amount.Times(Whole(previous)))
		}
	}
	return nil
}

// LooksLikeDuration reports whether a cell is meant as a duration, even if it is negative or unclear.
func LooksLikeDuration(c cells.Cell) bool {
	if c.Kind == cells.Date || c.Kind == cells.Error || Blank(c) {
		return false
	}
	if first := c.Value[0] | 0x20; 'a' <= first && first <= 'z' && first != 'p' {
		return false // spares the parser a sheet of words; PT1H is the one spelling that starts with a letter
	}
	_, err := Locale{}.Duration(c)
	return !errors.Is(err, errNotTime)
}
