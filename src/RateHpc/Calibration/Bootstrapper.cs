namespace RateHpc;

/// <summary>Builds the curves that reprice a day's quotes.</summary>
public static class Bootstrapper
{
    /// <summary>
    /// Solves each curve pillar by pillar, after the curve that discounts it. The log of the discount factor is linear between pillars,
    /// and its last slope continues.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// There is no quote, one names an unknown index or cannot be solved, two share a pillar, or an option is wrong.
    /// </exception>
    /// <exception cref="ArgumentNullException">The quotes, one of them or the conventions are null.</exception>
    public static Market Run(DateOnly date, IReadOnlyList<MarketQuote> quotes, MarketConventions conventions, MarketOptions? options = null)
    {
        Require.Within(Require.Items(quotes).Count, 1, Limits.Quotes, "The number of quotes");
        var job = new Job(Days.Checked(date), Require.NotNull(conventions), options?.Discount);
        foreach (var quote in quotes)
            InvalidInputException.Within(quote.Called, () => job.Add(quote));
        var curves = job.SolveAll();
        var market = new Market(date, curves, conventions, options) { RepricingError = job.WorstError, Pillars = [.. job.Pillars] };
        var doubts = curves.Select(curve => market.Fixings.CheckLevel(conventions.Index(curve.Key), curve.Value, date));
        market.Notices = [.. job.Notices, .. doubts.OfType<Notice>()];
        return market;
    }

    private sealed class Job(DateOnly today, MarketConventions conventions, string? chosen)
    {
        /// <summary>A forward rate that moves by more than this from one pillar to the next hints at a wrong quote.</summary>
        private const double DoubtfulJump = 0.05;

        /// <summary>A solution is a root of its equation, and no pole.</summary>
        private const double LargestError = 1e-9;

        private readonly Dictionary<string, List<ParEquation>> _equations = [];
        private readonly OrderedDictionary<string, Curve> _curves = [];
        private readonly HashSet<string> _started = [];
        private readonly Dictionary<ParEquation, int> _rows = [];

        public double WorstError { get; private set; }

        public List<Notice> Notices { get; } = [];

        /// <summary>In the order in which they were solved.</summary>
        public List<QuotedPillar> Pillars { get; } = [];

        public void Add(MarketQuote quote)
        {
            var index = conventions.Index(Require.NotNull(quote.Index));
            var equation = new ParEquation(quote, index, today);
            _equations.TryAdd(index.Name, []);
            _equations[index.Name].Add(equation);
            _rows.Add(equation, _rows.Count);
        }

        /// <summary>In the order of the conventions, so that the order of the quotes changes nothing.</summary>
        public OrderedDictionary<string, Curve> SolveAll()
        {
            foreach (var index in conventions.Indices)
            {
                if (_equations.ContainsKey(index.Name))
                    CurveOf(index);
            }
            return _curves;
        }

        private Curve CurveOf(RateIndex index)
        {
            if (_curves.TryGetValue(index.Name, out var solved))
                return solved;
            if (!_started.Add(index.Name))
                throw new InvalidInputException(
                    $"{index.Name} is discounted on a curve that is discounted on it. Correct the conventions."
                );
            var other = Market.DiscountIndex(
                index,
                conventions,
                _equations.ContainsKey,
                chosen is null ? null : conventions.Find(chosen)?.Name
            );
            if (other == index && index.DiscountedOn.Length > 0)
            {
                string missing = string.Join(" or ", index.DiscountedOn);
                Notices.Add(Notice.Note(NoticeKind.Assumption, $"No {missing} is quoted, so {index.Name} is discounted on its own curve."));
            }
            var equations = InOrder(_equations[index.Name]);
            var curve = Solve(equations, other == index ? null : CurveOf(other));
            _curves.Add(index.Name, curve);
            foreach (var (node, equation) in equations.Index())
            {
                double RateIn(Market market) => equation.RateOn(market.Curves[index.Name], market.Curves[other.Name]);
                Pillars.Add(new(index.Name, node, _rows[equation], equation.Quote.Label, RateIn));
            }
            return curve;
        }

        private static ParEquation[] InOrder(List<ParEquation> equations)
        {
            ParEquation[] sorted = [.. equations.OrderBy(equation => equation.Pillar)];
            for (int i = 1; i < sorted.Length; i++)
            {
                if (sorted[i].Pillar == sorted[i - 1].Pillar)
                    throw new InvalidInputException(
                        Invariant($"{sorted[i].Quote.Called} has the same last payment, {sorted[i].Pillar:O}, as ")
                            + $"{sorted[i - 1].Quote.Called}. Delete one of the two."
                    );
            }
            return sorted;
        }

        private Curve Solve(ParEquation[] equations, Curve? discounting)
        {
            double[] times = new double[equations.Length + 1];
            double[] logs = new double[times.Length];
            var curve = Curve.Flat(0);
            bool isDoubted = false;
            for (int i = 0; i < equations.Length; i++)
            {
                var equation = equations[i];
                double forward =
                    equation.ForwardAfter(curve, i == 0 ? today : equations[i - 1].Pillar, discounting) ?? throw Unsolvable(equation);
                double before = curve.Forward(times[i]);
                times[i + 1] = Days.YearsBetween(today, equation.Pillar);
                logs[i + 1] = logs[i] - forward * (times[i + 1] - times[i]);
                curve = new LogLinearCurve(times[..(i + 2)], logs[..(i + 2)]);
                double error = Math.Abs(equation.RateOn(curve, discounting) - equation.Quote.Rate);
                WorstError = error <= LargestError ? Math.Max(WorstError, error) : throw Unsolvable(equation);
                if (i > 0 && !isDoubted && Math.Abs(forward - before) > DoubtfulJump)
                {
                    isDoubted = true;
                    Notices.Add(Jump(equation, before, forward));
                }
            }
            return curve;
        }

        private static InvalidInputException Unsolvable(ParEquation equation) =>
            new(
                Invariant($"{equation.Quote.Called}: no discount factor on {equation.Pillar:O} gives the rate {equation.Quote.Rate}, ")
                    + "after the quotes before it. Check its rate and its units, and those of the quote before."
            );

        private static Notice Jump(ParEquation equation, double before, double after) =>
            Notice.Warning(
                NoticeKind.DoubtfulData,
                Invariant($"{equation.Quote.Called} takes the forward rate from {100 * before:F2}% to {100 * after:F2}%. ")
                    + "Check it, and the quote before it."
            );
    }
}
