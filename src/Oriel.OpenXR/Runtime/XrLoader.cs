using System.Text;
using NativeLibrary = System.Runtime.InteropServices.NativeLibrary;

namespace Oriel.OpenXR;

/// <summary>The OpenXR loader's native library, which finds the active runtime.</summary>
internal static unsafe class XrLoader
{
    private static readonly string[] LibraryNames = ["libopenxr_loader.so.1", "openxr_loader"];

    // PublicationOnly does not cache an exception, so a failed load is tried again.
    private static readonly Lazy<nint> GetInstanceProcAddr = new(Load, LazyThreadSafetyMode.PublicationOnly);

    /// <summary>Returns a function's address from <c>xrGetInstanceProcAddr</c>, or 0 if there is none.</summary>
    public static nint GetFunction(XrInstance instance, string name)
    {
        var getAddress = (delegate* unmanaged<XrInstance, byte*, nint*, XrResult>)GetInstanceProcAddr.Value;
        nint function = 0;
        fixed (byte* utf8Name = Encoding.UTF8.GetBytes(name + '\0'))
        {
            getAddress(instance, utf8Name, &function);
        }

        return function;
    }

    /// <summary>
    /// Sets an environment variable so that native code sees it too. .NET's own method does that only on Windows.
    /// </summary>
    public static void SetVariable(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (OperatingSystem.IsWindows())
            return;
        if (!NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "setenv", out nint address))
            return;

        const int Overwrite = 1;
        var setenv = (delegate* unmanaged<byte*, byte*, int, int>)address;
        fixed (byte* utf8Name = Encoding.UTF8.GetBytes(name + '\0'))
        fixed (byte* utf8Value = Encoding.UTF8.GetBytes(value + '\0'))
        {
            setenv(utf8Name, utf8Value, Overwrite);
        }
    }

    private static void SetVariableIfUnset(string name, string value)
    {
        if (Environment.GetEnvironmentVariable(name) is null)
            SetVariable(name, value);
    }

    private static nint Load()
    {
        // The loader and Monado print every failure, which Oriel reports more clearly itself. A user who sets these
        // variables still gets that output.
        SetVariableIfUnset("XR_LOADER_DEBUG", "none");
        SetVariableIfUnset("OXR_NO_PRINTING", "1");

        foreach (string name in LibraryNames)
        {
            if (NativeLibrary.TryLoad(name, typeof(XrLoader).Assembly, searchPath: null, out nint library))
                return NativeLibrary.GetExport(library, "xrGetInstanceProcAddr");
        }

        throw new HeadsetNotFoundException(
            "There is no headset to draw to: the OpenXR loader is not installed. "
                + "On Debian or Ubuntu, `apt install libopenxr-loader1`; "
                + "on Windows, put openxr_loader.dll beside the program."
        );
    }
}
