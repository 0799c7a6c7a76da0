namespace RateHpc.Data.Tests;

/// <summary>The base of tests that read a curve.</summary>
public abstract class CurveTests : FileTests
{
    /// <summary>Such as "0.5=0.02 2=0.03".</summary>
    internal static string Shown(CurvePoints points) =>
        string.Join(' ', points.Maturities.Zip(points.Values, (years, value) => Invariant($"{years:G6}={value}")));

    internal CurvePoints Points(string text, CurveFileOptions options = null) => CurvePoints.Read(Csv(text), options ?? new());
}
