using Apache.Arrow;
using Apache.Arrow.Types;
using Array = System.Array;

namespace RateHpc.Data;

/// <summary>Simulated paths as Arrow batches. A batch is valid until the next is asked for.</summary>
internal static class PathTable
{
    public static string ZeroColumn(double tenor) => Invariant($"zero_{tenor}y");

    /// <summary>The path's number and the time, then the rate, the discount factor and the zero rates.</summary>
    public static int RowBytes(int tenors, bool float32) =>
        sizeof(long) + sizeof(double) + (2 + tenors) * (float32 ? sizeof(float) : sizeof(double));

    public static IEnumerable<RecordBatch> Of(ScenarioSet scenarios, bool float32)
    {
        string[] names = ["rate", "discount", .. scenarios.Tenors.Select(ZeroColumn)];
        IArrowType type = float32 ? FloatType.Default : DoubleType.Default;
        var schema = new Schema(
            [
                new("path", Int64Type.Default, false),
                new("time", DoubleType.Default, false),
                .. names.Select(name => new Field(name, type, false)),
            ],
            null
        );
        float[][] narrow = Array.ConvertAll(names, _ => Array.Empty<float>());
        RecordBatch Wrap(PathBatch batch) =>
            new(
                schema,
                [
                    ArrowMemory.Wrap(Int64Type.Default, batch.Path, batch.Rows),
                    ArrowMemory.Wrap(DoubleType.Default, batch.Time, batch.Rows),
                    .. batch.Values.Select(
                        (values, k) =>
                            float32
                                ? ArrowMemory.Wrap(type, Narrow(values, batch.Rows, ref narrow[k]), batch.Rows)
                                : ArrowMemory.Wrap(type, values, batch.Rows)
                    ),
                ],
                batch.Rows
            );
        return scenarios
            .Select(batch => batch.Rows)
            .DefaultIfEmpty(new([], [], Array.ConvertAll(names, _ => Array.Empty<double>())))
            .Select(Wrap);
    }

    /// <summary>A positive number stays positive, as a discount factor must.</summary>
    private static float[] Narrow(double[] values, int count, ref float[] narrow)
    {
        if (narrow.Length < count)
            narrow = new float[values.Length];
        for (int i = 0; i < count; i++)
        {
            narrow[i] = (float)values[i];
            if (narrow[i] == 0 && values[i] > 0)
                narrow[i] = float.Epsilon;
            if (float.IsInfinity(narrow[i]))
                throw new InvalidInputException(Invariant($"A path reached {values[i]}, which overflows a 32-bit float. Write double precision."));
        }
        return narrow;
    }
}
