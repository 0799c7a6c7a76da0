namespace RateHpc;

/// <summary>r = αx + βy with dx = (γ − δx)dt + √x dW₁ and dy = (η − νy)dt + √y dW₂ (Longstaff and Schwartz, 1992).</summary>
public sealed class LongstaffSchwartz(double x0, double y0, double alpha, double beta, double gamma, double delta, double eta, double nu)
    : BondVolatilityModel(
        Dynamics(
            [Require.NonNegative(alpha), Require.NonNegative(beta)],
            [
                new(Require.NonNegative(x0), Require.NonNegative(gamma), Require.Finite(delta), [1, 0]),
                new(Require.NonNegative(y0), Require.NonNegative(eta), Require.Finite(nu), [0, 1]),
            ]
        )
    )
{
    /// <summary>Each weighted state is a CIR rate with σ² equal to its weight, so a bond is a product of two CIR bonds.</summary>
    private static BondDynamics Dynamics(double[] weights, SquareRootState[] states)
    {
        SquareRootBond Bond(int j) => new(weights[j] * states[j].Level, states[j].Kappa, weights[j]);
        double Start(int j) => weights[j] * states[j].Start;
        var curve = new FormulaCurve(
            t => Bond(0).At(t).LogPrice(Start(0)) + Bond(1).At(t).LogPrice(Start(1)),
            t => Bond(0).Forward(t, Start(0)) + Bond(1).Forward(t, Start(1))
        );
        (double, double) Shape(int j, double tenor)
        {
            double loading = Bond(j).Loading(tenor);
            return (-weights[j] * loading, -weights[j] * Bond(j).LoadingSlope(loading));
        }
        return new(curve, [0, 1], Shape, states, states.Max(state => Math.Abs(state.Kappa))) { RateWeights = weights };
    }
}
