namespace RateHpc;

/// <summary>
/// Half of Hansen's J for the moments e, e·z, u and u·z, where e = Δx − (α + βx)dt, u = e² − σ²·x^(2γ)·dt, and z is x standardised.
/// That instrument gives the same estimate as x and a far better conditioned weight matrix. The moments are polynomials in the
/// parameters, so after one pass over the window for their sums a step of the search costs nothing per observation.
/// The third parameter is s = σ²·x̄^(2γ), the variance at the mean rate.
/// </summary>
internal sealed unsafe class MomentConditions<V>(Arena arena, int stride, FitOptions options) : Objective
    where V : struct, ILanes<V>
{
    private const int Count = 4;

    // Rows over the observations: z, the least-squares residual, l = 2 ln(x/x̄), and p = (x/x̄)^(2γ).
    private readonly double* _z = arena.Doubles(stride);
    private readonly double* _residual = arena.Doubles(stride);
    private readonly double* _logLevel = arena.Doubles(stride);
    private readonly double* _power = arena.Doubles(stride);
    private readonly double* _scratch = arena.Doubles(stride);

    // For the weights: a row for each moment, its moving sums, and the Cholesky factor of their covariance.
    private readonly double* _series = arena.Doubles(Count * stride);
    private readonly double* _smoothed = arena.Doubles(2 * Count * stride);
    private readonly double[] _root = new double[Count * Count];

    private readonly bool _fitsGamma = options.Family.FitsGamma;

    // The window's steps, their padded number, the standard deviation of x, and the least-squares drift.
    private int _n;
    private int _padded;
    private double _deviation;
    private double _alpha;
    private double _beta;

    // Each is the mean of the product that it spells, with the least-squares residual for e.
    private double _zzz;
    private double _ezz;
    private double _ee;
    private double _eez;

    // The γ of the row of powers, and the means that change with it.
    private double _gamma;
    private double _p;
    private double _pz;
    private double _pl;
    private double _plz;

    public override int Parameters => _fitsGamma ? 4 : 3;

    public double MeanLevel { get; private set; }

    public double MeanChange { get; private set; }

    /// <summary>The first step: least squares for the drift, and the scale from the mean of u. Null if the rate does not move.</summary>
    [MethodImpl(Kernel)]
    public double[]? Load(ReadOnlySpan<double> x)
    {
        int n = x.Length - 1;
        int length = Row.Padded(n);
        _n = n;
        _padded = length;
        x[..^1].CopyTo(new Span<double>(_power, n));
        x[1..].CopyTo(new Span<double>(_residual, n));
        Row.Add<V>(_residual, -1, _power, length);
        MeanLevel = Mean(_power);
        MeanChange = Mean(_residual);
        Row.Scale<V>(_z, 1, _power, -MeanLevel, length);
        _deviation = Math.Sqrt(Mean(_z, _z));
        if (!(_deviation > 1e-12 * Math.Abs(MeanLevel)))
            return null;
        Row.Scale<V>(_z, 1 / _deviation, _z, 0, length);
        double slope = Mean(_z, _residual);
        Row.Scale<V>(_residual, 1, _residual, -MeanChange, length);
        Row.Add<V>(_residual, -slope, _z, length);
        _beta = slope / _deviation / options.Dt;
        _ee = Mean(_residual, _residual);
        _alpha = MeanChange / options.Dt - _beta * MeanLevel;
        Multiply(_scratch, _z, _z);
        _zzz = Mean(_scratch, _z);
        _ezz = Mean(_scratch, _residual);
        Multiply(_scratch, _residual, _residual);
        _eez = Mean(_scratch, _z);
        if (!(_ee > 1e-20 * _deviation * _deviation))
            return null;

        _gamma = options.Family.Gamma ?? 0.5;
        if (_gamma == 0)
            Row.Fill<V>(_power, 1, length);
        else
            Row.Scale<V>(_power, 1 / MeanLevel, _power, 0, length);
        if (_fitsGamma)
            Row.Log<V>(_logLevel, 2, _power, length);
        SumPowers();
        return [_alpha, _beta, _ee / _p / options.Dt, _gamma];
    }

    /// <summary>
    /// Sets the weights to the inverse Newey-West covariance of the centred moments at a point. Returns the lags, chosen if none are
    /// given, or null if it is singular.
    /// </summary>
    [MethodImpl(Kernel)]
    public int? Weigh(double[] point, int? givenLags)
    {
        int n = _n,
            length = _padded;
        var (level, slope) = Departure(point);
        SetGamma(point[3]);
        double* e = _series,
            u = _series + 2 * stride;
        Row.Scale<V>(e, -slope, _z, -level, length);
        Row.Add<V>(e, 1, _residual, length);
        Multiply(u, e, e);
        Row.Add<V>(u, -point[2] * options.Dt, _power, length);
        Multiply(e + stride, e, _z);
        Multiply(u + stride, u, _z);
        for (double* g = e; g < e + Count * stride; g += stride)
        {
            Row.Scale<V>(g, 1, g, -Mean(g), length);
            Row.ClearPadding(g, n);
        }

        // The Bartlett sum of autocovariances equals the plain covariance of moving sums over lags + 1 terms.
        int lags = Math.Min(n - 1, givenLags ?? ChooseLags()),
            span = Row.Padded(n + lags);
        for (int i = 0; i < Count; i++)
        {
            double* sums = _smoothed + 2 * i * stride;
            new Span<double>(sums, Math.Min(2 * stride, span + 16)).Clear();
            for (int lag = 0; lag <= lags; lag++)
                Row.Add<V>(sums + lag, 1, e + i * stride, length);
            for (int j = 0; j <= i; j++)
                _root[i * Count + j] = Row.Dot<V>(sums, _smoothed + 2 * j * stride, span) / ((lags + 1.0) * n * n);
        }
        return Cholesky.Factor(_root, Count) ? lags : null;
    }

    [MethodImpl(Kernel)]
    public override double Value(double[] point)
    {
        if (!(point[2] > 0))
            return double.NaN;
        Span<double> g = stackalloc double[Count];
        Whitened(point, g);
        return Dot(g, g) / 2;
    }

    [MethodImpl(Kernel)]
    public override void Derivatives(double[] point, Span<double> gradient, Span<double> information)
    {
        Span<double> g = stackalloc double[Count];
        Whitened(point, g);
        var (a, b) = Departure(point);
        double dt = options.Dt;
        double s = point[2] * dt;
        Span<double> byLevel = [-dt, 0, 2 * a * dt, 2 * b * dt];
        Span<double> bySlope = [0, -dt, 2 * b * dt, 2 * (a + b * _zzz - _ezz) * dt];

        // A line holds the slopes of the four moments in one parameter. That of β, which moves both level and slope, is filled below.
        Span<double> jacobian =
        [
            byLevel[0], byLevel[1], byLevel[2], byLevel[3],
            0, 0, 0, 0,
            0, 0, -dt * _p, -dt * _pz,
            0, 0, -s * _pl, -s * _plz,
        ];
        for (int k = 0; k < Count; k++)
            jacobian[Count + k] = MeanLevel * byLevel[k] + _deviation * bySlope[k];
        for (int i = 0, n = gradient.Length; i < n; i++)
        {
            var column = jacobian.Slice(i * Count, Count);
            Cholesky.Whiten(_root, column);
            gradient[i] = Dot(column, g);
            for (int j = 0; j <= i; j++)
                information[i * n + j] = information[j * n + i] = Dot(column, jacobian.Slice(j * Count, Count));
        }
    }

    /// <summary>The variance of ln σ = ½ ln s − γ ln x̄ for CKLS, by the delta method.</summary>
    public double LogSigmaVariance(Minimum minimum)
    {
        Span<double> gradient = stackalloc double[Count],
            information = stackalloc double[Count * Count],
            direction = [0, 0, 0.5 / minimum.Point[2], -Scalar.Log(MeanLevel)];
        Derivatives(minimum.Point, gradient, information);

        // A pinned parameter counts as known exactly.
        for (int k = 0; k < Count; k++)
            information[k * Count + k] *= Minimiser.IsPinned(minimum.Pinned, k) ? 1e30 : 1;
        Cholesky.Factor(information, Count);
        Cholesky.Whiten(information, direction);
        return Dot(direction, direction);
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => a[0] * b[0] + a[1] * b[1] + (a[2] * b[2] + a[3] * b[3]);

    /// <summary>A point's residual is the least-squares one less Level + Slope·z.</summary>
    private (double Level, double Slope) Departure(double[] point) =>
        ((point[0] - _alpha + (point[1] - _beta) * MeanLevel) * options.Dt, (point[1] - _beta) * _deviation * options.Dt);

    private void Whitened(double[] point, Span<double> g)
    {
        var (a, b) = Departure(point);
        SetGamma(point[3]);
        double s = point[2] * options.Dt;
        g[0] = -a;
        g[1] = -b;
        g[2] = _ee + a * a + b * b - s * _p;
        g[3] = _eez + b * (2 * (a - _ezz) + b * _zzz) - s * _pz;
        Cholesky.Whiten(_root, g);
    }

    private void SetGamma(double gamma)
    {
        if (gamma == _gamma)
            return;
        _gamma = gamma;
        Row.Exp<V>(_power, gamma, _logLevel, 0, _padded);
        SumPowers();
    }

    private void SumPowers()
    {
        _p = Mean(_power);
        _pz = Mean(_power, _z);
        if (!_fitsGamma)
            return;
        Multiply(_scratch, _power, _logLevel);
        _pl = Mean(_scratch);
        _plz = Mean(_scratch, _z);
    }

    /// <summary>Newey and West's (1994) plug-in rule, on the sum of the standardised moments.</summary>
    private int ChooseLags()
    {
        double* sum = _smoothed;
        new Span<double>(sum, 2 * stride).Clear();
        for (double* g = _series; g < _series + Count * stride; g += stride)
            Row.Add<V>(sum, 1 / Math.Sqrt(Math.Max(1e-300, Mean(g, g))), g, _padded);
        double plain = Row.Dot<V>(sum, sum, _padded),
            weighted = 0;
        for (int lag = 1; lag <= Math.Min(_n - 1, 4 * Scalar.Pow(_n / 100.0, 2.0 / 9)); lag++)
        {
            double covariance = 2 * Row.Dot<V>(sum, sum + lag, _padded);
            plain += covariance;
            weighted += lag * covariance;
        }
        return (int)Math.Min(_n / 4, 1.1447 * Scalar.Pow(Scalar.Square(weighted / plain) * _n, 1.0 / 3));
    }

    private void Multiply(double* target, double* first, double* second)
    {
        Row.Fill<V>(target, 0, _padded);
        Row.AddProduct<V>(target, 1, first, second, _padded);
    }

    private double Mean(double* row)
    {
        Row.ClearPadding(row, _n);
        return Row.Sum<V>(row, _padded) / _n;
    }

    private double Mean(double* first, double* second)
    {
        Row.ClearPadding(first, _n);
        Row.ClearPadding(second, _n);
        return Row.Dot<V>(first, second, _padded) / _n;
    }
}
