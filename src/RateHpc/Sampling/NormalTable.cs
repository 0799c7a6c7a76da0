namespace RateHpc;

/// <summary>
/// A costly function of a standard normal z, as polynomials on cells. The cells are equal in the signed root of the distance from one
/// point, so that they crowd around it and the function may have a kink or a jump there. Each polynomial goes through the function at
/// Gauss's points, which makes the error of a cell's mean far smaller than that of a value.
/// </summary>
internal sealed class NormalTable
{
    private const int FewestCellsPerUnit = 12;
    private const int MostCellsPerUnit = 192;
    private const double WantedError = 1e-10;

    private readonly double _kink;
    private readonly int _cellsPerUnit;
    private readonly int _cellsBelow;

    /// <summary>Newton's divided differences, cell after cell.</summary>
    private readonly double[] _differences;

    private NormalTable(Func<double, double> function, double kink, int cellsPerUnit)
    {
        int CellsFor(double distance) => 1 + (int)(Math.Sqrt(distance) * cellsPerUnit);
        _kink = kink;
        _cellsPerUnit = cellsPerUnit;
        _cellsBelow = CellsFor(Widening.NormalReach + kink);
        int cells = _cellsBelow + CellsFor(Widening.NormalReach - kink);
        _differences = new double[cells * Points.Length];
        for (int cell = 0; cell < cells; cell++)
        {
            double probability = Scalar.NormalCdf(NormalAt(cell + 1)) - Scalar.NormalCdf(NormalAt(cell));
            Error += probability * Interpolate(function, cell);
        }
    }

    /// <summary>The mean size of the error, from that in the middle of each cell, where it peaks.</summary>
    public double Error { get; }

    /// <summary>The Gauss-Legendre points of [0, 1].</summary>
    private static ReadOnlySpan<double> Points =>
        [0.033765242898424, 0.169395306766868, 0.380690406958402, 0.619309593041598, 0.830604693233132, 0.966234757101576];

    /// <summary>The function is asked for at rising z, so that it can start from its last answer.</summary>
    public static NormalTable Of(Func<double, double> function, double kink)
    {
        kink = Math.Clamp(kink, -Widening.NormalReach, Widening.NormalReach);
        var table = new NormalTable(function, kink, FewestCellsPerUnit);
        while (table.Error > WantedError && table._cellsPerUnit < MostCellsPerUnit)
            table = new(function, kink, 2 * table._cellsPerUnit);
        return table;
    }

    [MethodImpl(Kernel)]
    public unsafe void Fill<V>(double* values, double* normals, int lanes)
        where V : struct, ILanes<V>
    {
        fixed (double* table = _differences)
        {
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V distance = V.Min(Widening.NormalReach, V.Max(-Widening.NormalReach, V.Load(normals + i))) - _kink;
                V place = V.Fma(V.Or(V.Sqrt(VectorMath.Abs(distance)), V.And(distance, -0.0)), _cellsPerUnit, _cellsBelow);
                V cell = VectorMath.Cell(place);
                V within = place - cell;
                V first = cell * Points.Length;
                V value = V.Gather(table + Points.Length - 1, first);
                for (int k = Points.Length - 2; k >= 0; k--)
                    value = V.Fma(value, within - Points[k], V.Gather(table + k, first));
                V.Store(value, values + i);
            }
        }
    }

    private double NormalAt(double place)
    {
        double root = (place - _cellsBelow) / _cellsPerUnit;
        return _kink + root * Math.Abs(root);
    }

    /// <summary>Sets a cell's polynomial, and returns the size of its error in the middle.</summary>
    [MethodImpl(Kernel)]
    private double Interpolate(Func<double, double> function, int cell)
    {
        var differences = _differences.AsSpan(cell * Points.Length, Points.Length);
        double middle = 0;
        for (int k = 0; k < Points.Length; k++)
        {
            if (k == Points.Length / 2)
                middle = function(NormalAt(cell + 0.5));
            differences[k] = function(NormalAt(cell + Points[k]));
        }
        for (int order = 1; order < Points.Length; order++)
        {
            for (int k = Points.Length - 1; k >= order; k--)
                differences[k] = (differences[k] - differences[k - 1]) / (Points[k] - Points[k - order]);
        }
        double fitted = 0;
        for (int k = Points.Length - 1; k >= 0; k--)
            fitted = fitted * (0.5 - Points[k]) + differences[k];
        return Math.Abs(fitted - middle);
    }
}
