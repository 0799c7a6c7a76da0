using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Parquet.Meta;

namespace RateHpc.Data;

/// <summary>
/// Parquet.Net takes the end of a stream for a digit, so damage that sends it past the end of a header makes it loop for ever.
/// It is therefore given only streams that throw at their end.
/// </summary>
internal static class ParquetGuard
{
    public static Stream Strict(Stream stream) => new EndThrows(stream);

    /// <summary>The library parses the footer from a stream of its own, so its parser, which is not public, is first tried on one of ours.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The native build keeps all of Parquet.Net.")]
    public static void CheckFooter(Stream stream)
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.DoNotWrapExceptions;
        using var file = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = Math.Max(0, stream.Length - 8);
        long length = file.ReadUInt32();
        if (!file.ReadBytes(4).AsSpan().SequenceEqual("PAR1"u8) || length > Math.Min(stream.Length - 12, InputFile.MostBytes))
            throw new InvalidDataException("its footer is missing");
        stream.Position = stream.Length - 8 - length;
        if (typeof(FileMetaData).GetMethod("Read", Any) is { } parse)
            parse.Invoke(
                null,
                Any,
                null,
                [Activator.CreateInstance(parse.GetParameters()[0].ParameterType, Strict(new MemoryStream(file.ReadBytes((int)length))))],
                null
            );
        stream.Position = 0;
    }

    private sealed class EndThrows(Stream inner) : WatchedStream(inner)
    {
        public override int ReadByte() =>
            base.ReadByte() is >= 0 and var value ? value : throw new EndOfStreamException("a header runs past its end");
    }
}
