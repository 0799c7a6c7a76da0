namespace RateHpc.Data;

/// <summary>
/// Arrow's reader claims memory for the length that a message declares, before it reads the message. Lengths are all that it reads four
/// bytes at a time, so this stream refuses such a read if it exceeds the file.
/// </summary>
internal sealed class ArrowLengths(Stream inner) : WatchedStream(inner)
{
    public override int Read(Span<byte> buffer)
    {
        int count = base.Read(buffer);
        if (buffer.Length == 4 && count == 4 && BitConverter.ToInt32(buffer) > Length)
            throw new InvalidDataException("a message is longer than the file");
        return count;
    }
}
