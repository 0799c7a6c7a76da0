namespace RateHpc.Cli;

/// <summary>A holding with the text that describes it, and its name and place in a portfolio.</summary>
internal sealed record Position(string Text, string? Label, string? Place, Holding Holding)
{
    public string Called => Place ?? Text;

    public Instrument Resolve(MarketInputs inputs)
    {
        if (Holding.Dated is not { } trade)
            return Holding.InYears!;
        var market = inputs.Market;
        return Within(() => trade.Resolve(market));
    }

    /// <summary>Says in a refusal which position it is about.</summary>
    public T Within<T>(Func<T> action) => InvalidInputException.Within(Called, action);
}
