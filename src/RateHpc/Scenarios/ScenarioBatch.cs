namespace RateHpc;

/// <summary>
/// Whole paths as columns, with a row for each time of each path. The memory is reused: once the next batch has been asked for
/// or the loop has ended, every member throws <see cref="InvalidOperationException"/>, so copy what you keep.
/// </summary>
public sealed class ScenarioBatch
{
    private PathBatch? _rows;

    internal ScenarioBatch(PathBatch rows) => _rows = rows;

    /// <summary>The number of rows.</summary>
    public int Count => Rows.Rows;

    /// <summary>The path's number, from 0.</summary>
    public ReadOnlySpan<long> Path => Rows.Path.AsSpan(0, Count);

    /// <summary>Years from now.</summary>
    public ReadOnlySpan<double> Time => Rows.Time.AsSpan(0, Count);

    /// <summary>The short rate, as a decimal; under <c>Gbm</c>, the asset's price.</summary>
    public ReadOnlySpan<double> Rate => Rows.Values[0].AsSpan(0, Count);

    /// <summary>The discount factor from 0 to the row's time, along the path.</summary>
    public ReadOnlySpan<double> Discount => Rows.Values[1].AsSpan(0, Count);

    internal PathBatch Rows =>
        _rows ?? throw new InvalidOperationException("This batch's memory has been given up. Read each batch within its turn of the loop.");

    /// <summary>
    /// The continuously compounded zero rate, as a decimal, for the tenor at this index of <see cref="ScenarioSet.Tenors"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such tenor.</exception>
    public ReadOnlySpan<double> Zero(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Rows.Values.Length - PathBatch.FirstZeroRate);
        return Rows.Values[PathBatch.FirstZeroRate + index].AsSpan(0, Count);
    }

    internal void Expire() => _rows = null;
}
