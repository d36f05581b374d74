using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>Checks for property setters, so that a bad value fails where it is set and never reaches the GPU.</summary>
internal static class Require
{
    public static float InRange(float value, float min, float max, [CallerMemberName] string name = "") =>
        value >= min && value <= max
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {min} to {max}.");

    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "") =>
        value >= min && value <= max
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {min} to {max}.");

    public static float Positive(float value, [CallerMemberName] string name = "") =>
        value > 0 ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be more than 0.");

    public static Vector3 Finite(Vector3 value, [CallerMemberName] string name = "") =>
        IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be finite.");

    public static Vector3 Size(Vector3 value, string name) =>
        IsFinite(value) && Vector3.GreaterThanOrEqualAll(value, Vector3.Zero)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be finite and not negative.");

    public static Vector3 Color(Vector3 value, [CallerMemberName] string name = "") => Size(value, name);

    public static Quaternion Rotation(Quaternion value, [CallerMemberName] string name = "") =>
        value.LengthSquared() is > 1e-12f and < float.PositiveInfinity
            ? (IsUnit(value.LengthSquared()) ? value : Quaternion.Normalize(value))
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                $"{name} must be a quaternion that is finite and not zero."
            );

    public static Vector3 Direction(Vector3 value, [CallerMemberName] string name = "") =>
        IsUnit(value.LengthSquared()) ? value : Finite(Vector3.Normalize(value), name);

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                $"{name} must be one of the values of {typeof(T).Name}."
            );

    /// <summary>
    /// Enum.IsDefined would allocate its table again after every collection, and this runs in frames.
    /// </summary>
    public static bool IsDefined<T>(T value)
        where T : struct, Enum => Array.IndexOf(ValuesOf<T>.All, value) >= 0;

    public static bool IsFinite(Vector3 value) =>
        float.IsFinite(value.X) && float.IsFinite(value.Y) && float.IsFinite(value.Z);

    public static bool IsFinite(in Matrix4x4 value) =>
        float.IsFinite(Vector4.Sum(value.X + value.Y + value.Z + value.W));

    /// <summary>
    /// Normalising twice can change the last bit, and then a saved scene would not read back the same.
    /// </summary>
    private static bool IsUnit(float lengthSquared) => MathF.Abs(lengthSquared - 1) < 6e-7f;

    private static class ValuesOf<T>
        where T : struct, Enum
    {
        public static readonly T[] All = Enum.GetValues<T>();
    }
}
