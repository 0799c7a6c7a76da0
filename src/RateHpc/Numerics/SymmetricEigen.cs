using MathNet.Numerics.LinearAlgebra;

namespace RateHpc;

internal static class SymmetricEigen
{
    /// <summary>Eigenvalues with their unit vectors, largest first.</summary>
    public static (double Value, double[] Vector)[] Of(int size, Func<int, int, double> entry)
    {
        if (size == 1)
            return [(entry(0, 0), [1])];
        var decomposition = Matrix<double>.Build.Dense(size, size, entry).Evd(Symmetricity.Symmetric);
        return
        [
            .. Enumerable
                .Range(0, size)
                .Reverse()
                .Select(i => (decomposition.EigenValues[i].Real, decomposition.EigenVectors.Column(i).ToArray())),
        ];
    }
}
