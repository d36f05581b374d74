using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Oriel.OpenXR;

/// <summary>What calls into OpenXR have in common: results, lists, text and poses.</summary>
internal static unsafe class XrCalls
{
    public delegate XrResult Enumerator<T>(uint capacity, uint* count, T* items)
        where T : unmanaged;

    /// <summary>Returns the result if it is one of the successes, some of which mean "not now".</summary>
    public static XrResult Check(this XrResult result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result >= 0)
            return result;
        string cause = $"{call.Split('(')[0].Split('.')[^1]} gave {result}";
        throw result is XrResult.XR_ERROR_INSTANCE_LOST or XrResult.XR_ERROR_SESSION_LOST
            ? new RuntimeLostException(cause)
            : new OrielException($"The OpenXR runtime refused a call: {cause}.");
    }

    /// <summary>
    /// Calls once for the count and once for the items, which start as copies of <paramref name="blank"/>.
    /// </summary>
    public static T[] List<T>(string name, Enumerator<T> enumerate, T blank = default)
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

    public static string Text(byte* utf8) => Marshal.PtrToStringUTF8((nint)utf8) ?? "";

    /// <summary>Cuts the text short if it must, and leaves the zero after it.</summary>
    public static void Write(string text, byte* field, int sizeBytes) =>
        Encoding.UTF8.GetEncoder().Convert(text, new Span<byte>(field, sizeBytes - 1), true, out _, out _, out _);

    /// <summary>
    /// Null unless the runtime knows both its position and its orientation. The flags of views and of spaces agree in
    /// those bits.
    /// </summary>
    public static Pose? IfValid(this XrPosef pose, ulong flags)
    {
        const ulong Valid = (ulong)(
            XrSpaceLocationFlags.XR_SPACE_LOCATION_ORIENTATION_VALID_BIT
            | XrSpaceLocationFlags.XR_SPACE_LOCATION_POSITION_VALID_BIT
        );
        return (flags & Valid) == Valid && pose.ToPose() is { IsValid: true } located ? located : null;
    }

    public static XrPosef ToXr(this Pose pose) =>
        new()
        {
            position = Unsafe.BitCast<Vector3, XrVector3f>(pose.Position),
            orientation = Unsafe.BitCast<Quaternion, XrQuaternionf>(pose.Rotation),
        };

    public static Viewpoint ToViewpoint(XrPosef pose, XrFovf fov) =>
        new(
            pose.ToPose(),
            new FieldOfView(
                MathF.Tan(fov.angleLeft),
                MathF.Tan(fov.angleRight),
                MathF.Tan(fov.angleUp),
                MathF.Tan(fov.angleDown)
            )
        );

    private static Pose ToPose(this XrPosef pose) =>
        new(
            Unsafe.BitCast<XrVector3f, Vector3>(pose.position),
            Unsafe.BitCast<XrQuaternionf, Quaternion>(pose.orientation)
        );
}
