using Parquet;
using Parquet.Schema;

namespace RateHpc.Benchmarks;

/// <summary>The peers that run in .NET.</summary>
internal static class Peers
{
    private const int Steps = 256;
    private const double Dt = 5.0 / Steps;

    /// <summary>The CIR bond one path at a time, with System.Random and Box-Muller.</summary>
    public static double PlainLoop(int paths)
    {
        var random = new Random();
        double sum = 0;
        for (int path = 0; path < paths; path++)
        {
            double rate = 0.06,
                integral = 0;
            for (int step = 0; step < Steps; step++)
            {
                double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()),
                    positive = Math.Max(rate, 0);
                integral += positive * Dt;
                rate += 0.4 * (0.1 - positive) * Dt + 0.1 * Math.Sqrt(positive * Dt) * normal;
            }
            sum += Math.Exp(-integral);
        }
        return sum / paths;
    }

    public static double QlNet(int paths)
    {
        var generator = new QLNet.PathGenerator<QLNet.IRNG>(
            new QLNet.SquareRootProcess(0.1, 0.4, 0.1, 0.06),
            5,
            Steps,
            new QLNet.PseudoRandom().make_sequence_generator(Steps, 42),
            false
        );
        double sum = 0;
        for (int p = 0; p < paths; p++)
        {
            var (path, integral) = ((QLNet.Path)generator.next().value, 0.0);
            for (int step = 0; step < Steps; step++)
                integral += path[step] * Dt;
            sum += double.IsNaN(integral) ? 0 : Math.Exp(-integral);
        }
        return sum / paths;
    }

    /// <summary>Parquet.Net alone, on one ready batch written as many times as make these rows.</summary>
    public static async Task WriteParquet(Stream stream, PathBatch batch, long rows)
    {
        DataField[] fields =
        [
            new DataField<long>("path"),
            new DataField<double>("time"),
            new DataField<double>("rate"),
            new DataField<double>("discount"),
        ];
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Snappy,
            CompressionLevel = System.IO.Compression.CompressionLevel.Fastest,
        };
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
        for (; rows > 0; rows -= batch.Rows)
        {
            using var group = writer.CreateRowGroup();
            int count = (int)Math.Min(rows, batch.Rows);
            await group.WriteAsync(fields[0], new ReadOnlyMemory<long>(batch.Path, 0, count));
            foreach (var (field, values) in fields[1..].Zip([batch.Time, .. batch.Values]))
                await group.WriteAsync(field, new ReadOnlyMemory<double>(values, 0, count));
        }
    }
}
