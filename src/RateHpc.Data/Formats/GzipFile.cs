using System.IO.Compression;

namespace RateHpc.Data;

/// <summary>Unpacks a gzip file into memory.</summary>
internal static class GzipFile
{
    public static MemoryStream Unpack(Stream stream, string source)
    {
        // The runtime takes a stream that is cut off for a whole one. A member of our own, put behind it, comes out only if it is.
        using var packed = new MemoryStream((int)stream.Length + 64);
        stream.CopyTo(packed);
        using (var member = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(End);

        // The size that the file declares may be false, so it is counted before any memory is claimed.
        byte[] bytes = new byte[Length(packed, source)];
        packed.Position = 0;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        unpacked.ReadExactly(bytes);
        if (!bytes.AsSpan().EndsWith(End))
            throw new InvalidDataException("its end is missing");
        return new(bytes, 0, bytes.Length - End.Length, writable: false);
    }

    private static ReadOnlySpan<byte> End => "the end of the members"u8;

    private static long Length(Stream packed, string source)
    {
        packed.Position = 0;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        byte[] block = new byte[1 << 16];
        long length = 0;
        while (unpacked.Read(block) is > 0 and var count)
        {
            length += count;
            InputFile.CheckUnpacked(source, length - End.Length);
        }
        return length;
    }
}
