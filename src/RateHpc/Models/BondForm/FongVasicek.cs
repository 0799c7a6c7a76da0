namespace RateHpc;

/// <summary>dr = α(r̄ − r)dt + √v dW and dv = γ(v̄ − v)dt + ξ√v dZ with correlation ρ (Fong and Vasicek, 1991).</summary>
/// <param name="r0">Today's short rate, as a decimal.</param>
/// <param name="v0">Today's variance of the rate, per year: 1e-4 is a volatility of 100 bp.</param>
/// <param name="alpha">The rate's speed of mean reversion, per year.</param>
/// <param name="rbar">The rate that it reverts to, as a decimal.</param>
/// <param name="gamma">The variance's speed of mean reversion, per year.</param>
/// <param name="vbar">The variance that it reverts to.</param>
/// <param name="xi">The variance's volatility per √year and per √v.</param>
/// <param name="rho">The correlation of the two shocks, from −1 to 1.</param>
/// <exception cref="InvalidInputException">A value is not finite, v0, gamma, vbar or xi is negative, or rho is out of range.</exception>
public sealed class FongVasicek(double r0, double v0, double alpha, double rbar, double gamma, double vbar, double xi, double rho)
    : BondVolatilityModel(
        [
            Parameter.Free(r0),
            Parameter.NonNegative(v0),
            Parameter.Free(alpha),
            Parameter.Free(rbar),
            Parameter.NonNegative(gamma),
            Parameter.NonNegative(vbar),
            Parameter.NonNegative(xi),
            Parameter.Within(rho, -1, 1),
        ],
        new Riccati(alpha, gamma, xi, rho).Dynamics(r0, v0, rbar, vbar),
        (p, _) => new FongVasicek(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7])
    )
{
    /// <summary>ln P = −Dr + Fv + G with D = B(α, τ), F′ = D²/2 − (γ + ρξD)F + ξ²F²/2 and G′ = γv̄F − αr̄D.</summary>
    private sealed class Riccati(double alpha, double gamma, double xi, double rho)
    {
        private readonly double _step = 1 / (128 * Math.Clamp(Math.Max(Math.Abs(alpha), gamma), 1, 64));
        private readonly List<(double F, double Integral)> _solved = [(0, 0)];

        public BondDynamics Dynamics(double r0, double v0, double rbar, double vbar)
        {
            double free = Math.Sqrt(1 - rho * rho),
                inflow = gamma * vbar;
            var curve = new FormulaCurve(
                t => At(t).F * v0 + inflow * At(t).Integral - Decay.B(alpha, t) * r0 - alpha * rbar * Decay.IntegralOfB(alpha, t),
                t => r0 + alpha * (rbar - r0) * Decay.B(alpha, t) - Slope(t, At(t).F) * v0 - inflow * At(t).F
            );
            (double, double) Shape(int factor, double tenor)
            {
                double f = At(tenor).F,
                    slope = Slope(tenor, f),
                    d = Decay.B(alpha, tenor);
                return factor == 0 ? (rho * xi * f - d, rho * xi * slope - (1 - alpha * d)) : (free * xi * f, free * xi * slope);
            }
            double OnVariance(double tenor) => xi * At(tenor).F - rho * Decay.B(alpha, tenor);
            var given = new RandomVariance(curve, new(v0, inflow, gamma, Shift: 0), xi, OnVariance, [alpha], (_, _) => free * free);
            return new(curve, [0, 0], Shape, [new(v0, inflow, gamma, [xi * rho, xi * free])], Math.Max(Math.Abs(alpha), gamma))
            {
                Direct = [given.Direct],
            };
        }

        private (double F, double Integral) At(double tenor)
        {
            int whole = (int)(tenor / _step);
            lock (_solved)
            {
                while (_solved.Count <= whole)
                    _solved.Add(RungeKutta((_solved.Count - 1) * _step, _solved[^1], _step));
                var end = RungeKutta(whole * _step, _solved[whole], tenor - whole * _step);
                return double.IsFinite(end.F)
                    ? end
                    : throw new InvalidInputException(
                        Invariant($"Fong-Vasicek bond prices are infinite by maturity {tenor:0.##}. Lower xi, or raise alpha or gamma.")
                    );
            }
        }

        private (double F, double Integral) RungeKutta(double t, (double F, double Integral) start, double h)
        {
            double f = start.F,
                k1 = Slope(t, f),
                k2 = Slope(t + h / 2, f + h / 2 * k1),
                k3 = Slope(t + h / 2, f + h / 2 * k2),
                k4 = Slope(t + h, f + h * k3);
            return (f + h / 6 * (k1 + 2 * (k2 + k3) + k4), start.Integral + h * (f + h / 6 * (k1 + k2 + k3)));
        }

        private double Slope(double t, double f)
        {
            double d = Decay.B(alpha, t);
            return d * d / 2 - (gamma + rho * xi * d) * f + Scalar.Square(xi * f) / 2;
        }
    }
}
