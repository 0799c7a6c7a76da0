namespace RateHpc;

/// <summary>The part of a trade that a payment belongs to.</summary>
public enum PaymentKind
{
    /// <summary>A fixed coupon.</summary>
    Fixed,

    /// <summary>A floating coupon, as fixed or as projected.</summary>
    Floating,

    /// <summary>A repayment.</summary>
    Principal,

    /// <summary>A caplet or floorlet, whose rate is the forward and whose amount is its value carried to the payment.</summary>
    Option,
}

/// <summary>One future payment, in the trade's notional. An instrument in years has no dates.</summary>
public sealed class TradePayment
{
    internal TradePayment(PaymentKind kind, double time, double amount, double discount)
    {
        Kind = kind;
        Time = time;
        Amount = amount;
        Discount = discount;
    }

    /// <summary>What it is.</summary>
    public PaymentKind Kind { get; }

    /// <summary>When it is paid, in years.</summary>
    public double Time { get; }

    /// <summary>Positive if the holder receives it.</summary>
    public double Amount { get; }

    /// <summary>Today's price of 1 paid with it.</summary>
    public double Discount { get; }

    /// <summary>The day on which it is paid.</summary>
    public DateOnly? Date { get; internal init; }

    /// <summary>The start of its period.</summary>
    public DateOnly? Start { get; internal init; }

    /// <summary>The end of its period.</summary>
    public DateOnly? End { get; internal init; }

    /// <summary>The day on which a term rate such as Euribor is fixed.</summary>
    public DateOnly? Fixing { get; internal init; }

    /// <summary>Its period, in years of interest.</summary>
    public double? Accrual { get; internal init; }

    /// <summary>What the interest is on.</summary>
    public double? Notional { get; internal init; }

    /// <summary>As a decimal, with any spread.</summary>
    public double? Rate { get; internal init; }

    internal double PresentValue => Amount * Discount;
}

/// <summary>A value by formula, with the figures that go with its kind of trade. Amounts are in its notional.</summary>
public sealed class Valuation
{
    internal Valuation(double notional, double value, TradePayment[] payments)
    {
        Notional = notional;
        Value = double.IsFinite(value) ? value : throw new InvalidInputException("Its value overflows. Check the curve and the terms.");
        Payments = payments;
    }

    /// <summary>Today's value to the holder.</summary>
    public double Value { get; }

    /// <summary>Those after today, in order. For a swaption they are those of its swap.</summary>
    public IReadOnlyList<TradePayment> Payments { get; }

    /// <summary>The strike at which the swap, or the swap under an option, is worth nothing.</summary>
    public double? ParRate { get; internal init; }

    /// <summary>Today's value of a fixed rate of 1.</summary>
    public double? Annuity { get; internal init; }

    /// <summary>A bond's price on its settlement day.</summary>
    public double? Dirty { get; internal init; }

    /// <summary>The interest that has accrued by then.</summary>
    public double? Accrued { get; internal init; }

    /// <summary>The dirty price less the accrued interest.</summary>
    public double? Clean => Dirty - Accrued;

    /// <summary>The rate, compounded as often as the bond pays, that gives its dirty price.</summary>
    public double? Yield { get; internal init; }

    /// <summary>A dated bond's settlement day.</summary>
    public DateOnly? Settlement { get; internal init; }

    internal double Notional { get; }
}
