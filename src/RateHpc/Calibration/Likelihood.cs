namespace RateHpc;

/// <summary>Minus the exact log-likelihood of (α, β, σ²) for Vasicek or CIR, given the first observation. Derivatives are central differences.</summary>
internal sealed class Likelihood(double[] x, double dt, bool squareRoot) : Objective
{
    private readonly double _meanSquare = x.Average(value => value * value);

    public override int Parameters => 3;

    [MethodImpl(Kernel)]
    public override double Value(double[] point)
    {
        double alpha = point[0],
            kappa = -point[1],
            variance = point[2],
            persistence = Scalar.Exp(-kappa * dt),
            b = Decay.B(kappa, dt),
            sum = 0;
        if (!(variance > 0 && persistence > 1e-100 && persistence < 1e100))
            return double.NaN;
        if (squareRoot)
        {
            double scale = variance * b / 4;
            for (int t = 1; t < x.Length; t++)
                sum -= ChiSquare.LogDensity(x[t] / scale, 4 * alpha / variance, x[t - 1] * persistence / scale);
            return sum + (x.Length - 1) * Scalar.Log(scale);
        }
        double spread = variance * Decay.B(2 * kappa, dt);
        for (int t = 1; t < x.Length; t++)
            sum += Scalar.Square(x[t] - persistence * x[t - 1] - alpha * b);
        return (sum / spread + (x.Length - 1) * Scalar.Log(2 * Math.PI * spread)) / 2;
    }

    public override void Derivatives(double[] point, Span<double> gradient, Span<double> information)
    {
        // Each step is a small part of the parameter's standard error with the others held fixed.
        double level = Math.Sqrt(_meanSquare),
            driftError = Math.Sqrt(point[2] * (squareRoot ? level : 1) / (dt * x.Length));
        double[] steps = [0.02 * driftError, 0.02 * driftError / level, 0.005 * point[2] / Math.Sqrt(x.Length)],
            bends = new double[3];
        double Moved(int i, int j, double sign)
        {
            double[] moved = [.. point];
            moved[i] += sign * steps[i];
            if (j != i)
                moved[j] += sign * steps[j];
            return Value(moved);
        }
        double centre = Value(point);
        for (int i = 0; i < 3; i++)
        {
            double up = Moved(i, i, 1),
                down = Moved(i, i, -1);
            gradient[i] = (up - down) / (2 * steps[i]);
            bends[i] = up + down - 2 * centre;
            information[i * 4] = bends[i] / (steps[i] * steps[i]);
            for (int j = 0; j < i; j++)
                information[i * 3 + j] = information[j * 3 + i] =
                    (Moved(i, j, 1) + Moved(i, j, -1) - 2 * centre - bends[i] - bends[j]) / (2 * steps[i] * steps[j]);
        }

        // Far from the optimum the curvature can be indefinite. The diagonal is then raised until a step leads downhill.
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
}
