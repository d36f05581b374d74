using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// Argument checks for property setters, so that a bad value fails where it is set and never reaches the GPU. Each
/// check returns the value to store, or throws <see cref="ArgumentOutOfRangeException"/>. NaN fails every check.
/// </summary>
internal static class Require
{
    // A quaternion that is shorter than this has too little precision to be normalised.
    private const float MinRotationLengthSquared = 1e-12f;

    // How far from 1 the squared length of a normalised value can be, after a few roundings of a float.
    private const float UnitLengthSquaredTolerance = 6e-7f;

    public static float InRange(float value, float min, float max, [CallerMemberName] string name = "")
    {
        if (value >= min && value <= max)
            return value;

        throw OutOfRange(name, value, $"from {min} to {max}");
    }

    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "")
    {
        if (value >= min && value <= max)
            return value;

        throw OutOfRange(name, value, $"from {min} to {max}");
    }

    public static float Positive(float value, [CallerMemberName] string name = "") =>
        value > 0 ? value : throw OutOfRange(name, value, "more than 0");

    public static Vector3 Finite(Vector3 value, [CallerMemberName] string name = "") =>
        IsFinite(value) ? value : throw OutOfRange(name, value, "finite");

    /// <summary>Requires every component to be finite and not negative.</summary>
    public static Vector3 Size(Vector3 value, string name)
    {
        if (IsFinite(value) && Vector3.GreaterThanOrEqualAll(value, Vector3.Zero))
            return value;

        throw OutOfRange(name, value, "finite and not negative");
    }

    /// <summary>Requires every channel to be finite and not negative. An HDR colour may exceed 1.</summary>
    public static Vector3 Color(Vector3 value, [CallerMemberName] string name = "") => Size(value, name);

    /// <summary>Returns the quaternion normalised. It must be finite and not zero.</summary>
    public static Quaternion Rotation(Quaternion value, [CallerMemberName] string name = "")
    {
        float lengthSquared = value.LengthSquared();
        if (!float.IsFinite(lengthSquared) || lengthSquared <= MinRotationLengthSquared)
            throw OutOfRange(name, value, "a quaternion that is finite and not zero");

        return IsUnit(lengthSquared) ? value : Quaternion.Normalize(value);
    }

    /// <summary>Returns the vector normalised. It must be finite and not zero.</summary>
    public static Vector3 Direction(Vector3 value, [CallerMemberName] string name = "") =>
        IsUnit(value.LengthSquared()) ? value : Finite(Vector3.Normalize(value), name);

    /// <summary>Requires one of an enum's named values.</summary>
    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum
    {
        if (IsDefined(value))
            return value;

        throw OutOfRange(name, value, $"one of the values of {typeof(T).Name}");
    }

    /// <summary>
    /// Does the job of <c>Enum.IsDefined</c> in per-frame code. That method allocates its table of values again after
    /// every garbage collection.
    /// </summary>
    public static bool IsDefined<T>(T value)
        where T : struct, Enum => Array.IndexOf(ValuesOf<T>.All, value) >= 0;

    public static bool IsFinite(Vector3 value) =>
        float.IsFinite(value.X) && float.IsFinite(value.Y) && float.IsFinite(value.Z);

    /// <summary>Tests the sum of the elements, which an infinity or a NaN in any of them carries into.</summary>
    public static bool IsFinite(in Matrix4x4 value) =>
        float.IsFinite(Vector4.Sum(value.X + value.Y + value.Z + value.W));

    /// <summary>
    /// Whether a value is already normalised, and must be left alone. Normalising it again can change its last bit, and
    /// a saved scene would then not read back the same.
    /// </summary>
    private static bool IsUnit(float lengthSquared) => MathF.Abs(lengthSquared - 1) < UnitLengthSquaredTolerance;

    private static ArgumentOutOfRangeException OutOfRange(string name, object value, string requirement) =>
        new(name, value, $"{name} must be {requirement}.");

    private static class ValuesOf<T>
        where T : struct, Enum
    {
        public static readonly T[] All = Enum.GetValues<T>();
    }
}
