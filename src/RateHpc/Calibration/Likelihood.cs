namespace RateHpc;

/// <summary>
/// Minus the exact log-likelihood of (α, β, σ²) given the first observation: for CIR if there is a density, and else for Vasicek.
/// Derivatives are central differences, but not along α and β. Where the rate barely moves those two say almost the same, and the
/// little curvature between them would drown in the differences' errors. They are taken along the drift at the window's centre, and
/// along β with that drift held, which are independent.
/// </summary>
internal sealed class Likelihood : Objective
{
    /// <summary>The steps of the differences, in standard errors. The variance's likelihood is the more skewed.</summary>
    private const double DriftStep = 0.01;
    private const double VarianceStep = 0.004;

    private readonly double[] _rates;
    private readonly double _dt;
    private readonly SquareRootDensity? _density;

    // Of the regression of steps on rates, in which CIR weighs a step by 1/x: the sum of weights, the mean, and the sum of squares about it.
    private readonly double _weight;
    private readonly double _centre;
    private readonly double _squares;

    /// <param name="rates">The window.</param>
    /// <param name="dt">The years of a step.</param>
    /// <param name="density">CIR's, or null.</param>
    /// <param name="variance">A first guess of σ². A rate below σ²·dt is as good as zero, and weighs no more for being lower.</param>
    public Likelihood(double[] rates, double dt, SquareRootDensity? density, double variance)
    {
        _rates = rates;
        _dt = dt;
        _density = density;
        density?.Load(rates);
        double WeightAt(double rate) => density is null ? 1 : 1 / (rate + variance * dt);
        var starts = rates.AsSpan(..^1);
        foreach (double rate in starts)
        {
            _weight += WeightAt(rate);
            _centre += WeightAt(rate) * rate;
        }
        _centre /= _weight;
        foreach (double rate in starts)
            _squares += WeightAt(rate) * Scalar.Square(rate - _centre);
    }

    public override int Parameters => 3;

    public override double Value(double[] point) => Value(point[0], point[1], point[2]);

    [MethodImpl(Kernel)]
    public override void Derivatives(double[] point, Span<double> gradient, Span<double> information)
    {
        double noise = point[2] / _dt;
        ReadOnlySpan<double> steps =
        [
            DriftStep * Math.Sqrt(noise / _weight),
            DriftStep * Math.Sqrt(noise / _squares),
            VarianceStep * point[2] * Math.Sqrt(2.0 / _rates.Length),
        ];
        Span<double> bends = stackalloc double[3];
        double centre = Value(point);
        for (int i = 0; i < 3; i++)
        {
            double up = Moved(point, steps, i, i, 1);
            double down = Moved(point, steps, i, i, -1);
            gradient[i] = (up - down) / (2 * steps[i]);
            bends[i] = up + down - 2 * centre;
            information[i * 4] = bends[i] / (steps[i] * steps[i]);
            for (int j = 0; j < i; j++)
            {
                double jointBend = Moved(point, steps, i, j, 1) + Moved(point, steps, i, j, -1) - 2 * centre;
                information[i * 3 + j] = information[j * 3 + i] = (jointBend - bends[i] - bends[j]) / (2 * steps[i] * steps[j]);
            }
        }
        MakeDefinite(information);
        ToAlphaAndBeta(gradient, information);
    }

    /// <summary>Far from the optimum the curvature can be indefinite. The diagonal is then raised until a step leads downhill.</summary>
    private static void MakeDefinite(Span<double> information)
    {
        Span<double> test = stackalloc double[9];
        for (double ridge = 1e-4; ridge < 1e4; ridge *= 4)
        {
            information.CopyTo(test);
            if (Cholesky.Factor(test, 3))
                return;
            for (int i = 0; i < 3; i++)
                information[i * 4] = Math.Abs(information[i * 4]) * (1 + ridge);
        }
    }

    /// <summary>With α held in place of the central drift, a move of β also moves that drift, by the centre times as much.</summary>
    private void ToAlphaAndBeta(Span<double> gradient, Span<double> information)
    {
        gradient[1] += _centre * gradient[0];
        for (int k = 0; k < 3; k++)
            information[3 + k] += _centre * information[k];
        for (int k = 0; k < 3; k++)
            information[3 * k + 1] += _centre * information[3 * k];
    }

    /// <summary>The value a step away along one axis, or along each of two.</summary>
    [MethodImpl(Kernel)]
    private double Moved(double[] point, ReadOnlySpan<double> steps, int axis, int otherAxis, double sign)
    {
        Span<double> move = [0, 0, 0];
        move[axis] = sign * steps[axis];
        move[otherAxis] = sign * steps[otherAxis];
        return Value(point[0] + (move[0] - _centre * move[1]), point[1] + move[1], point[2] + move[2]);
    }

    [MethodImpl(Kernel)]
    private double Value(double alpha, double beta, double variance)
    {
        double persistence = Scalar.Exp(beta * _dt);
        double b = Decay.B(-beta, _dt);
        if (!(variance > 0 && persistence > 1e-100 && persistence < 1e100))
            return double.NaN;
        if (_density is not null)
            return -_density.Log(scale: variance * b / 4, degrees: 4 * alpha / variance, logPersistence: beta * _dt);

        // The mean of a step is (α + βx)b. Taken from the step and not from the next rate, it loses no digits.
        double[] x = _rates;
        double spread = variance * Decay.B(-2 * beta, _dt);
        double sum = 0;
        for (int t = 1; t < x.Length; t++)
            sum += Scalar.Square(x[t] - x[t - 1] - (alpha + beta * x[t - 1]) * b);
        return (sum / spread + (x.Length - 1) * Scalar.Log(2 * Math.PI * spread)) / 2;
    }
}
