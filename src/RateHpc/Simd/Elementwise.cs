namespace RateHpc;

/// <summary>A function of each number of a short list, in place, at the fastest width. The bits are those of one lane at a time.</summary>
internal static unsafe class Elementwise
{
    private static readonly Functions AtFastest = VectorWidth.Dispatch(VectorWidth.Fastest, new Factory());

    public static void Exp(Span<double> values) => AtFastest.Exp(values);

    /// <summary>1 − Φ.</summary>
    public static void NormalSurvival(Span<double> values) => AtFastest.NormalSurvival(values);

    private abstract class Functions
    {
        public abstract void Exp(Span<double> values);

        public abstract void NormalSurvival(Span<double> values);
    }

    private sealed class Functions<V> : Functions
        where V : struct, ILanes<V>
    {
        [MethodImpl(Kernel)]
        public override void Exp(Span<double> values)
        {
            int whole = values.Length - values.Length % V.Count;
            fixed (double* first = values)
            {
                for (int i = 0; i < whole; i += V.Count)
                    V.Store(VectorMath.Exp(V.Load(first + i)), first + i);
            }
            if (values.Length - whole == 1)
                values[^1] = VectorMath.Exp<Lanes64>(values[^1]).Value;
            else if (values.Length > whole)
                ExpOfPart(values[whole..]);
        }

        [MethodImpl(Kernel)]
        public override void NormalSurvival(Span<double> values)
        {
            int whole = values.Length - values.Length % V.Count;
            fixed (double* first = values)
            {
                for (int i = 0; i < whole; i += V.Count)
                    V.Store(VectorMath.NormalSurvival(V.Load(first + i)), first + i);
            }
            foreach (ref double value in values[whole..])
                value = VectorMath.NormalSurvival<Lanes64>(value).Value;
        }

        /// <summary>For fewer numbers than a vector holds.</summary>
        [MethodImpl(Inline)]
        private static void ExpOfPart(Span<double> values)
        {
            V vector = 0;
            double* lanes = (double*)Unsafe.AsPointer(ref vector);
            for (int i = 0; i < values.Length; i++)
                lanes[i] = values[i];
            vector = VectorMath.Exp(vector);
            for (int i = 0; i < values.Length; i++)
                values[i] = lanes[i];
        }
    }

    private sealed class Factory : IAtWidth<Functions>
    {
        public Functions At<V>()
            where V : struct, ILanes<V> => new Functions<V>();
    }
}
