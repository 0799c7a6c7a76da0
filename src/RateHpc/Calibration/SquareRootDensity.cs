namespace RateHpc;

/// <summary>The joint density of a window's steps under CIR.</summary>
internal abstract class SquareRootDensity
{
    /// <summary>Takes a window of positive rates.</summary>
    public abstract void Load(ReadOnlySpan<double> rates);

    /// <summary>The log, where x′/scale is chi-square with these degrees and the noncentrality px/scale, for the persistence p.</summary>
    public abstract double Log(double scale, double degrees, double logPersistence);
}

/// <summary>
/// The sum of noncentral chi-square log densities, with a step in each lane. What depends on the rates alone is worked out once: their
/// roots, and the sum of ln(x′/x), which telescopes.
/// </summary>
internal sealed unsafe class SquareRootDensity<V>(Arena arena, int capacity) : SquareRootDensity
    where V : struct, ILanes<V>
{
    private const double Ln2 = 0.6931471805599453;

    private readonly double* _roots = arena.Doubles(Row.Padded(capacity));
    private readonly double* _rises = arena.Doubles(Row.Padded(capacity));
    private readonly double* _products = arena.Doubles(Row.Padded(capacity));
    private readonly double* _terms = arena.Doubles(Row.Padded(capacity));
    private readonly double* _series = arena.Doubles(Row.Padded(capacity));
    private int _steps;
    private double _logGrowth;
    private double _leastProduct;

    [MethodImpl(Kernel)]
    public override void Load(ReadOnlySpan<double> rates)
    {
        _steps = rates.Length - 1;
        _logGrowth = Scalar.Log1P((rates[^1] - rates[0]) / rates[0]);
        _leastProduct = double.PositiveInfinity;
        for (int t = 0; t < Row.Padded(_steps); t++)
        {
            int step = Math.Min(t, _steps - 1);
            double root = Math.Sqrt(rates[step]);
            double next = Math.Sqrt(rates[step + 1]);
            _roots[t] = root;
            _rises[t] = (rates[step + 1] - rates[step]) / (next + root);
            _products[t] = root * next;
            _leastProduct = Math.Min(_leastProduct, _products[t]);
        }
    }

    /// <summary>With ν = degrees/2 − 1, a step gives −ln(2·scale) − (√x′ − √(px))²/(2·scale) + ½ν ln(x′/(px)) + ln(I_ν(z)e⁻ᶻ).</summary>
    [MethodImpl(Kernel)]
    public override double Log(double scale, double degrees, double logPersistence)
    {
        double order = degrees / 2 - 1;
        double rootGrowth = Scalar.ExpM1(logPersistence / 2);
        FillBessel(order <= -1 ? -order : order, toArgument: Scalar.Exp(logPersistence / 2) / scale);
        V pull = -rootGrowth;
        V weight = -0.5 / scale;
        for (nint i = 0, steps = _steps; i < steps; i += V.Count)
        {
            V gap = V.Fma(V.Load(_roots + i), pull, V.Load(_rises + i));
            V.Store(V.Fma(gap * gap, weight, V.Load(_terms + i)), _terms + i);
        }
        Row.ClearPadding(_terms, _steps);
        double shared = order / 2 * (_logGrowth - _steps * logPersistence) - _steps * (Ln2 + Scalar.Log(scale));
        return shared + Row.Sum<V>(_terms, Row.Padded(_steps));
    }

    /// <summary>ln(I_ν(z)e⁻ᶻ) for each step, with z = toArgument·√(xx′).</summary>
    [MethodImpl(Kernel)]
    private void FillBessel(double order, double toArgument)
    {
        FillDebye(Math.Abs(order), toArgument);
        bool IsSmall(double z) => order * order + z * z < ChiSquare.DebyeRadius * ChiSquare.DebyeRadius;
        if (!IsSmall(_leastProduct * toArgument))
            return;
        for (int t = 0; t < _steps; t++)
        {
            if (IsSmall(_products[t] * toArgument))
                _terms[t] = ChiSquare.LogScaledBesselI(order, _products[t] * toArgument);
        }
    }

    /// <summary>e − ν ln(1 + (ν + e)/z) + ½ ln(S²/(2πR)), where R = √(ν² + z²), e = R − z, and S is Debye's series.</summary>
    [MethodImpl(Kernel)]
    private void FillDebye(double size, double toArgument)
    {
        V order = size;
        V square = size * size;
        V factor = toArgument;
        nint steps = _steps;
        for (nint i = 0; i < steps; i += V.Count)
        {
            V z = V.Load(_products + i) * factor;
            V radius = V.Sqrt(V.Fma(z, z, square));
            V inverse = 1 / radius;
            V series = ChiSquare.DebyeSeries(square * inverse * inverse, inverse);
            V.Store(series * series * inverse * (0.5 / Math.PI), _series + i);
            V.Store(square / (radius + z), _terms + i);
        }
        Row.Log<V>(_series, 0.5, _series, _steps);
        for (nint i = 0; i < steps; i += V.Count)
        {
            // The last term puts back what 1 + y has rounded away.
            V excess = V.Load(_terms + i);
            V y = (order + excess) / (V.Load(_products + i) * factor);
            V sum = 1 + y;
            V log = V.Log(sum) + (y - (sum - 1)) / sum;
            V.Store(V.Fma(-order, log, excess) + V.Load(_series + i), _terms + i);
        }
    }
}
