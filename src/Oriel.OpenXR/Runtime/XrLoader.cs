using System.Text;
using NativeLibrary = System.Runtime.InteropServices.NativeLibrary;

namespace Oriel.OpenXR;

/// <summary>The OpenXR loader's library, which finds the active runtime.</summary>
internal static unsafe class XrLoader
{
    private static readonly Lazy<nint> GetProcAddr = new(Load, LazyThreadSafetyMode.PublicationOnly);

    public static nint Find(XrInstance instance, string name)
    {
        nint function = 0;
        fixed (byte* text = Encoding.UTF8.GetBytes(name + '\0'))
        {
            ((delegate* unmanaged<XrInstance, byte*, nint*, XrResult>)GetProcAddr.Value)(instance, text, &function);
        }
        return function;
    }

    /// <summary>Sets a variable where native code can see it, which .NET's own method does only on Windows.</summary>
    public static void SetVariable(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (
            OperatingSystem.IsWindows()
            || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "setenv", out nint setenv)
        )
        {
            return;
        }
        fixed (
            byte* key = Encoding.UTF8.GetBytes(name + '\0'),
                text = Encoding.UTF8.GetBytes(value + '\0')
        )
        {
            ((delegate* unmanaged<byte*, byte*, int, int>)setenv)(key, text, 1);
        }
    }

    private static nint Load()
    {
        // The loader and Monado print each failure, and we say it better. Someone who sets these gets their output
        // back.
        foreach (
            var (name, quiet) in (ReadOnlySpan<(string, string)>)[("XR_LOADER_DEBUG", "none"), ("OXR_NO_PRINTING", "1")]
        )
        {
            if (Environment.GetEnvironmentVariable(name) is null)
                SetVariable(name, quiet);
        }

        foreach (string name in (ReadOnlySpan<string>)["libopenxr_loader.so.1", "openxr_loader"])
        {
            if (NativeLibrary.TryLoad(name, typeof(XrLoader).Assembly, null, out nint library))
                return NativeLibrary.GetExport(library, "xrGetInstanceProcAddr");
        }

        throw new HeadsetNotFoundException(
            "There is no headset to draw to: the OpenXR loader is not installed. On Debian or Ubuntu, `apt install libopenxr-loader1`; on Windows, put openxr_loader.dll beside the program."
        );
    }
}
