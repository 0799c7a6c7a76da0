namespace RateHpc;

/// <summary>
/// A quote as dates. Every kind has the rate Σ (P(start)/P(end) − 1)·D(pay) over its floating periods, divided by Σ τ·D(pay) over its
/// fixed ones, where P projects and D discounts.
/// </summary>
internal sealed class ParEquation
{
    /// <summary>Beyond a forward of this size, up or down, a quote counts as unsolvable.</summary>
    private const double LargestForward = 5;

    private const double GuessSpacing = 1e-4;
    private const double LogDiscountTolerance = 1e-14;

    private readonly DateOnly _today;
    private readonly AccrualPeriod[] _floating;
    private readonly AccrualPeriod[] _fixed;

    public ParEquation(MarketQuote quote, RateIndex index, DateOnly today)
    {
        Quote = quote;
        _today = today;
        Require.Rate(quote.Rate, "rate");
        CheckKind(quote, index);
        var dates = index.Running(StartOf(quote, index, today), quote.Tenor);
        var start = index.Calendar.Adjust(dates.Start);
        var end = index.Calendar.Adjust(dates.End);
        if (end <= start || quote.Tenor.Count == 0)
            throw new InvalidInputException(Invariant($"It ends on the day on which it starts, {start:O}. Lengthen its tenor."));
        AccrualPeriod[] whole = [new(start, end, end, DayCounts.Fraction(index.Floating.Basis, start, end))];
        (_floating, _fixed) = quote.Kind switch
        {
            QuoteKind.Deposit or QuoteKind.Fra => (whole, whole),
            QuoteKind.ParBond => (whole, CouponsOf(index, dates)),
            _ => (index.PeriodsOf(index.Floating, dates), index.PeriodsOf(index.Fixed, dates)),
        };
    }

    public MarketQuote Quote { get; }

    /// <summary>Its last payment.</summary>
    public DateOnly Pillar => _fixed[^1].Pay;

    /// <summary>A null discount curve is the projecting one.</summary>
    public double RateOn(Curve curve, Curve? discounting)
    {
        var (floating, annuity) = Legs(curve.LogDiscount, discounting, _ => true);
        return floating / annuity;
    }

    /// <summary>The flat forward rate from the end of the known curve to the pillar that gives the quoted rate, if any does.</summary>
    public double? ForwardAfter(Curve known, DateOnly knownUntil, Curve? discounting)
    {
        double last = TimeTo(knownUntil);
        double lastLog = known.LogDiscount(last);
        var settled = Legs(known.LogDiscount, discounting, period => period.Pay <= knownUntil);
        double Mismatch(double forward)
        {
            double LogDiscount(double t) => t <= last ? known.LogDiscount(t) : lastLog - forward * (t - last);
            var (floating, annuity) = Legs(LogDiscount, discounting, period => period.Pay > knownUntil);
            return (settled.Floating + floating) / (settled.Annuity + annuity) - Quote.Rate;
        }
        double guess = last == 0 ? Quote.Rate : known.Forward(last);
        double gap = TimeTo(Pillar) - last;

        // Over a long gap the range narrows, so that no discount factor overflows.
        double reach = Math.Min(LargestForward, 100 / gap);
        return Root.Near(Mismatch, guess, guess + GuessSpacing, -reach, reach, LogDiscountTolerance / gap);
    }

    private static void CheckKind(MarketQuote quote, RateIndex index)
    {
        string? misfit = Require.Named(quote.Kind, "Kind") switch
        {
            QuoteKind.Ois when index.Kind == IndexKind.Term => $"{index.Name} is no overnight rate. Write swap, or correct the curve.",
            QuoteKind.Ois or QuoteKind.Swap when index.Kind == IndexKind.Bond => $"{index.Name} has no swaps. Write par-bond or deposit.",
            QuoteKind.ParBond when quote.Tenor.Unit != TenorUnit.Months || quote.Tenor.Count % index.Fixed.Months != 0 => Invariant(
                $"A par bond runs for whole coupon periods of {index.Fixed.Months} months. Write a bill as a deposit."
            ),
            _ => null,
        };
        if (misfit is not null)
            throw new InvalidInputException(misfit);
    }

    private static DateOnly StartOf(MarketQuote quote, RateIndex index, DateOnly today) =>
        (quote.StartsOn, quote.StartsAfter) switch
        {
            (not null, not null) => throw new InvalidInputException("It has both StartsOn and StartsAfter. Give one."),
            ({ } day, _) when index.Calendar.Adjust(day) < today => throw new InvalidInputException(
                Invariant($"It starts before the market's date, {today:O}. Correct one of the two, or delete the quote.")
            ),
            ({ } day, _) => day,
            (_, { Unit: TenorUnit.BusinessDays } days) => index.Calendar.AddBusinessDays(today, days.Count),
            (_, { } tenor) => index.Calendar.Add(index.Spot(today), tenor),
            _ => index.Spot(today),
        };

    /// <summary>Each is a whole period's, however long, and is paid without a lag.</summary>
    private static AccrualPeriod[] CouponsOf(RateIndex index, SwapDates dates) =>
        Array.ConvertAll(
            index.PeriodsOf(index.Fixed, dates),
            period => period with { Pay = period.End, Accrual = index.Fixed.Months / 12.0 }
        );

    private (double Floating, double Annuity) Legs(Func<double, double> logDiscount, Curve? discounting, Func<AccrualPeriod, bool> counts)
    {
        var logOfFlows = discounting is null || Quote.Kind == QuoteKind.ParBond ? logDiscount : discounting.LogDiscount;
        double Discount(AccrualPeriod period) => Scalar.Exp(logOfFlows(TimeTo(period.Pay)));
        double floating = 0;
        foreach (var period in _floating)
        {
            if (counts(period))
                floating += Scalar.ExpM1(logDiscount(TimeTo(period.Start)) - logDiscount(TimeTo(period.End))) * Discount(period);
        }
        double annuity = 0;
        foreach (var period in _fixed)
        {
            if (counts(period))
                annuity += period.Accrual * Discount(period);
        }
        return (floating, annuity);
    }

    private double TimeTo(DateOnly date) => Days.YearsBetween(_today, date);
}
