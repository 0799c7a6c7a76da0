using System.Text;

namespace RateHpc.Cli;

/// <summary>The tool writes UTF-8. A Windows console shows that rightly only in its code page, which outlives the process unless put back.</summary>
internal sealed class WindowsConsole : IDisposable
{
    private readonly Encoding? _before;

    public WindowsConsole()
    {
        if (!OperatingSystem.IsWindows())
            return;

        // Without the provider the runtime cannot name the console's own code page.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _before = Console.OutputEncoding;
        Use(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    public void Dispose()
    {
        if (_before is not null)
            Use(_before);
    }

    /// <summary>A service has no console.</summary>
    private static void Use(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException) { }
    }
}
