namespace RateHpc;

/// <summary>
/// A quoted option under one or two Gaussian factors, quickly enough to calibrate with. The payer's swap is Σ wᵢ·exp(−uᵢ·Z − |uᵢ|²/2).
/// With uᵢ = (pᵢ, qᵢ), turned so that p moves it most, it has one root z given the other normal y, and an option is the mean over y of
/// ω·Σ wᵢ·exp(−qᵢy − qᵢ²/2)·Φ(−ω(z + pᵢ)).
/// </summary>
internal readonly ref struct SwapOptionFormula
{
    private const int MostSteps = 40;
    private const int MostOnStack = 256;

    /// <summary>In deviations. Nothing is left beyond it.</summary>
    private const double Reach = 40;

    /// <summary>Newton's next step is the square of this, and the price is stationary in the root.</summary>
    private const double LastStep = 1e-4;

    /// <summary>From this size of κ on, 1 − e^(−κt) over κ is right to 1e-14 as it stands.</summary>
    private const double PlainKappa = 0.01;

    private readonly CashFlow[] _weights;
    private readonly Span<double> _main;
    private readonly Span<double> _side;
    private readonly Span<double> _given;
    private readonly Span<double> _work;

    private SwapOptionFormula(CashFlow[] weights, Span<double> space)
    {
        int count = weights.Length;
        _weights = weights;
        _main = space[..count];
        _side = space.Slice(count, count);
        _given = space.Slice(2 * count, count);
        _work = space.Slice(3 * count, count);
    }

    /// <summary>The price of whichever side is out of the money, which keeps its digits far from the strike.</summary>
    [MethodImpl(Kernel)]
    public static double TimeValue(GaussianFactors factors, SwapOption option, HermiteRule rule)
    {
        int count = option.Weights.Length;
        var formula = new SwapOptionFormula(option.Weights, count <= MostOnStack ? stackalloc double[4 * count] : new double[4 * count]);
        formula.SetLoadings(factors, option.Expiry);
        double root = 0;
        if (factors.Count == 1)
            return Math.Max(0, formula.ValueGiven(0, option.SignOutOfTheMoney, ref root));
        double mean = 0;
        for (int node = 0; node < rule.Nodes.Length; node++)
            mean += rule.Weights[node] * formula.ValueGiven(rule.Nodes[node], option.SignOutOfTheMoney, ref root);
        return Math.Max(0, mean);
    }

    /// <summary>uᵢ = B(κ, tᵢ − T)·L, turned so that its first axis lies along −Σ wᵢuᵢ.</summary>
    [MethodImpl(Kernel)]
    private void SetLoadings(GaussianFactors factors, double expiry)
    {
        double[] root = factors.Count == 2 ? factors.RootAt(expiry) : [factors.RootAt(expiry)[0], 0, 0, 0];
        SetDurations(_main, factors.Kappa[0], expiry);
        if (factors.Count == 2)
            SetDurations(_side, factors.Kappa[1], expiry);
        double x = 0;
        double y = 0;
        for (int i = 0; i < _main.Length; i++)
        {
            _main[i] = _main[i] * root[0] + _side[i] * root[2];
            _side[i] *= root[3];
            x -= _weights[i].Amount * _main[i];
            y -= _weights[i].Amount * _side[i];
        }
        double length = Math.Sqrt(x * x + y * y);
        var (cos, sin) = length > 0 ? (x / length, y / length) : (1, 0);
        for (int i = 0; i < _main.Length; i++)
            (_main[i], _side[i]) = (cos * _main[i] + sin * _side[i], cos * _side[i] - sin * _main[i]);
    }

    /// <summary>B(κ, tᵢ − T).</summary>
    [MethodImpl(Kernel)]
    private void SetDurations(Span<double> target, double kappa, double expiry)
    {
        if (Math.Abs(kappa) < PlainKappa)
        {
            for (int i = 0; i < target.Length; i++)
                target[i] = Decay.B(kappa, _weights[i].Maturity - expiry);
            return;
        }
        for (int i = 0; i < target.Length; i++)
            target[i] = -kappa * (_weights[i].Maturity - expiry);
        Elementwise.Exp(target);
        foreach (ref double value in target)
            value = (1 - value) / kappa;
    }

    /// <summary>The root of the node before is the first guess at this one's.</summary>
    [MethodImpl(Kernel)]
    private double ValueGiven(double y, double sign, ref double root)
    {
        SetMoves(_side, y);
        for (int i = 0; i < _given.Length; i++)
            _given[i] = _weights[i].Amount * _work[i];
        root = RootFrom(root);
        for (int i = 0; i < _work.Length; i++)
            _work[i] = sign * (root + _main[i]);
        Elementwise.NormalSurvival(_work);
        double value = 0;
        for (int i = 0; i < _given.Length; i++)
            value += _given[i] * _work[i];
        return sign * value;
    }

    /// <summary>Fills the working row with exp(−u·z − u²/2).</summary>
    [MethodImpl(Kernel)]
    private void SetMoves(Span<double> loadings, double z)
    {
        for (int i = 0; i < _work.Length; i++)
            _work[i] = -loadings[i] * (z + loadings[i] / 2);
        Elementwise.Exp(_work);
    }

    /// <summary>Newton's method on the log of what is received over what is paid, which is nearly a straight line.</summary>
    [MethodImpl(Kernel)]
    private double RootFrom(double z)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            SetMoves(_main, z);
            double received = 0;
            double paid = 0;
            double receivedSlope = 0;
            double paidSlope = 0;
            for (int i = 0; i < _given.Length; i++)
            {
                double term = _given[i] * _work[i];
                double inflow = (Math.Abs(term) + term) / 2;
                double outflow = inflow - term;
                received += inflow;
                paid += outflow;
                receivedSlope -= _main[i] * inflow;
                paidSlope -= _main[i] * outflow;
            }
            double slope = receivedSlope / received - paidSlope / paid;
            if (!(slope > 0))
                return received > paid ? -Reach : Reach;
            double next = Math.Clamp(z - Scalar.Log(received / paid) / slope, -Reach, Reach);
            if (Math.Abs(next - z) < LastStep)
                return next;
            z = next;
        }
        return z;
    }
}
