namespace RateHpc.Data;

/// <summary>The power of ten that makes values decimals, and how it is known.</summary>
internal sealed record StatedUnit(int Places, string Evidence)
{
    /// <summary>Null if the text states no unit.</summary>
    public static StatedUnit? In(string text) => Words.UnitPlaces(text) is { } places ? new(places, $"stated in {Cell.Quote(text)}") : null;
}
