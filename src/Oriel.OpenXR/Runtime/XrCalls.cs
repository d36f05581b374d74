using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Oriel.OpenXR;

/// <summary>Helpers for calling OpenXR: result checks, enumerations, strings, and the conversion of poses.</summary>
internal static unsafe class XrCalls
{
    /// <summary>OpenXR's times and durations are in nanoseconds.</summary>
    public const double NanosecondsPerSecond = 1e9;

    /// <summary>The last three parameters of an OpenXR function that fills an array.</summary>
    public delegate XrResult Enumerator<T>(uint capacity, uint* count, T* items)
        where T : unmanaged;

    /// <summary>
    /// Throws if the result is an error, and otherwise returns it. Some success codes, such as
    /// <c>XR_TIMEOUT_EXPIRED</c>, mean that nothing was done.
    /// </summary>
    public static XrResult Check(this XrResult result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result >= 0)
            return result;

        // The compiler supplies source text such as "session.Api.xrWaitFrame(...)".
        string function = call.Split('(')[0].Split('.')[^1];
        string cause = $"{function} gave {result}";
        if (result.IsLoss())
            throw new RuntimeLostException(cause);

        throw new OrielException($"The OpenXR runtime refused a call: {cause}.");
    }

    /// <summary>Whether a result means that the instance or the session is gone.</summary>
    public static bool IsLoss(this XrResult result) =>
        result is XrResult.XR_ERROR_INSTANCE_LOST or XrResult.XR_ERROR_SESSION_LOST;

    /// <summary>Runs OpenXR's two-call idiom: one call for the count, and one for the items.</summary>
    /// <param name="name">The function's name, for error messages.</param>
    /// <param name="enumerate">Calls the function.</param>
    /// <param name="blank">The initial value of each item, for structures that need their <c>type</c> set.</param>
    public static T[] Enumerate<T>(string name, Enumerator<T> enumerate, T blank = default)
        where T : unmanaged
    {
        uint count = 0;
        enumerate(0, &count, null).Check(name);

        var items = new T[count];
        Array.Fill(items, blank);
        fixed (T* first = items)
        {
            enumerate(count, &count, first).Check(name);
        }

        return items[..(int)count];
    }

    public static string FromUtf8(byte* utf8) => Marshal.PtrToStringUTF8((nint)utf8) ?? "";

    /// <summary>
    /// Writes text into a zeroed, fixed-size string field. Long text is truncated, so the field still ends in a null.
    /// </summary>
    public static void WriteUtf8(string text, byte* field, int sizeBytes)
    {
        var beforeTerminator = new Span<byte>(field, sizeBytes - 1);
        Encoding.UTF8.GetEncoder().Convert(text, beforeTerminator, flush: true, out _, out _, out _);
    }

    /// <summary>
    /// Converts a located pose, or returns null unless its position and its orientation are both valid. The flags may
    /// be <c>XrSpaceLocationFlags</c> or <c>XrViewStateFlags</c>, which agree in those two bits.
    /// </summary>
    public static Pose? ToPoseIfValid(this XrPosef pose, ulong flags)
    {
        const ulong Valid = (ulong)(
            XrSpaceLocationFlags.XR_SPACE_LOCATION_ORIENTATION_VALID_BIT
            | XrSpaceLocationFlags.XR_SPACE_LOCATION_POSITION_VALID_BIT
        );
        if ((flags & Valid) != Valid)
            return null;

        var converted = pose.ToPose();
        return converted.IsValid ? converted : null;
    }

    public static XrPosef ToXr(this Pose pose) =>
        new()
        {
            position = Unsafe.BitCast<Vector3, XrVector3f>(pose.Position),
            orientation = Unsafe.BitCast<Quaternion, XrQuaternionf>(pose.Rotation),
        };

    public static Viewpoint ToViewpoint(XrPosef pose, XrFovf fov)
    {
        var field = new FieldOfView(
            Left: MathF.Tan(fov.angleLeft),
            Right: MathF.Tan(fov.angleRight),
            Up: MathF.Tan(fov.angleUp),
            Down: MathF.Tan(fov.angleDown)
        );
        return new Viewpoint(pose.ToPose(), field);
    }

    private static Pose ToPose(this XrPosef pose) =>
        new(
            Unsafe.BitCast<XrVector3f, Vector3>(pose.position),
            Unsafe.BitCast<XrQuaternionf, Quaternion>(pose.orientation)
        );
}
