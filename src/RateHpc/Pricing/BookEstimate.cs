namespace RateHpc;

/// <summary>A portfolio's prices, and their total in the instruments' notionals.</summary>
public sealed class BookEstimate
{
    internal BookEstimate(PriceEstimate[] prices, double? standardError)
    {
        Prices = prices;
        StandardError = standardError;
        BiasBound = 0;
        foreach (var price in prices)
        {
            Total += price.Value;
            BiasBound += price.IsBiasMeasured ? Math.Abs(price.Notional) * price.BiasBound : null;
        }
    }

    /// <summary>One for each instrument, in their order.</summary>
    public IReadOnlyList<PriceEstimate> Prices { get; }

    /// <summary>The sum of their values.</summary>
    public double Total { get; }

    /// <summary>Of the total, in which errors on shared paths add up or cancel. Null if there was a single draw or replicate.</summary>
    public double? StandardError { get; }

    /// <summary>A bound on the total's bias; null where you chose the steps, so that it was not measured.</summary>
    public double? BiasBound { get; }
}
