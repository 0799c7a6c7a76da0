namespace RateHpc;

/// <summary>A contract with real dates. Its terms are checked when it meets a market. Trades are immutable.</summary>
public abstract record Trade
{
    private protected Trade() { }

    /// <summary>Its size: 1 unless set. Negative is short.</summary>
    public double Notional { get; init; } = 1;

    /// <summary>The normal vol that values its options, if it has one.</summary>
    internal virtual double? OwnVol => null;

    /// <summary>If so it has no <see cref="DealIn"/>.</summary>
    internal virtual bool HasEarlyExercise => false;

    /// <summary>
    /// What is left of it, as an instrument for any model on the market's <see cref="Market.DiscountCurve"/>. The ratio of every other
    /// curve to that one is taken to be deterministic.
    /// </summary>
    /// <exception cref="InvalidInputException">A term is wrong, or the market lacks a curve or a fixing that it needs.</exception>
    /// <exception cref="ArgumentNullException">The market is null.</exception>
    public Instrument Resolve(Market market) =>
        new Instrument(ProductIn(Require.NotNull(market))) { DatedCommitment = () => CommitmentIn(market) }.WithNotional(Notional);

    internal abstract Deal DealIn(Market market);

    /// <summary>With a strike at the money fixed at today's level, so that it stays when the market moves.</summary>
    internal virtual Trade StruckIn(Market market) => this;

    private protected static InvalidInputException NoFormulaForExercise() => new("Early exercise has no formula. Price it by simulation.");

    private protected virtual Commitment? CommitmentIn(Market market) =>
        HasEarlyExercise ? null : DealIn(market).CommitmentOn(market.DiscountCurve);

    private protected virtual Product ProductIn(Market market) => DealIn(market).ProductOn(market.DiscountCurve);
}
