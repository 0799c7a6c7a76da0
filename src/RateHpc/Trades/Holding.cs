namespace RateHpc;

/// <summary>An instrument in years with any vol that values it, or else a dated trade.</summary>
internal sealed record Holding(Instrument? InYears, double? Vol = null, Trade? Dated = null)
{
    public bool HasVol => (Vol ?? Dated?.OwnVol) is not null;
}
