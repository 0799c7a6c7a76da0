namespace RateHpc.Data;

/// <summary>The readers hold a unit as its places: the power of ten that makes a number in that unit a decimal.</summary>
internal static class PlacesOf
{
    public const int Decimals = 0;
    public const int Percent = -2;
    public const int BasisPoints = -4;
}
