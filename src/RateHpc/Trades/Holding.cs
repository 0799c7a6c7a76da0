namespace RateHpc;

/// <summary>An instrument in years with any vol that values it, or else a dated trade.</summary>
internal sealed record Holding(Instrument? InYears, double? Vol = null, Trade? Dated = null)
{
    public double? OwnVol => Vol ?? Dated?.OwnVol;

    public bool HasVol => OwnVol is not null;

    public double Notional => InYears?.Notional ?? Dated!.Notional;

    /// <summary>Whether it is claims, which a model may have a formula for.</summary>
    public bool IsClaims => InYears is null ? !Dated!.HasEarlyExercise : InYears.Product.Claims is not null;
}
