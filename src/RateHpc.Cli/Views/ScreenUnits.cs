namespace RateHpc.Cli;

/// <summary>On screen rates are in percent and errors in basis points. The price of an asset has neither.</summary>
internal sealed record ScreenUnits(bool IsAsset)
{
    public static ScreenUnits Of(JsonObject run) => new(((string?)run["model"])?.StartsWith("gbm", StringComparison.Ordinal) == true);

    public double RateScale => IsAsset ? 1 : 100;

    public string RateAxis => IsAsset ? "Price" : "Rate (%)";

    public double ErrorScale => IsAsset ? 1 : Digits.BasisPoints;

    public string ErrorAxis(string name) => IsAsset ? name : $"{name} (bp)";

    /// <summary>The name under which a column of rates is shown.</summary>
    public string RateColumn(string column) => IsAsset ? column : column + "_pct";

    /// <summary>The name under which a column of errors is shown.</summary>
    public string ErrorColumn(string column) => IsAsset ? column : column + "_bp";

    public string Rate(double rate) => IsAsset ? Digits.Significant(rate, 5) : Digits.Percent(rate);

    public string Error(double error) => IsAsset ? Digits.OfError(error) : $"{Digits.OfError(Digits.BasisPoints * error)} bp";

    /// <summary>A distance that the user has chosen, with all its digits.</summary>
    public string Limit(double limit) => IsAsset ? $"{limit}" : $"{Digits.Significant(Digits.BasisPoints * limit, 8)} bp";
}
