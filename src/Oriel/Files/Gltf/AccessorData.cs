namespace Oriel.Files;

/// <summary>The decoded elements of a glTF accessor, each of <paramref name="Components"/> finite numbers.</summary>
internal sealed record AccessorData(float[] Numbers, int Components)
{
    public int Count => Numbers.Length / Components;

    public ReadOnlySpan<float> this[int index] => Numbers.AsSpan(index * Components, Components);

    /// <summary>
    /// Returns an element as a vector. A missing y or z is 0, and a missing w is <paramref name="w"/>.
    /// </summary>
    public Vector4 Vector(int index, float w = 0)
    {
        var element = this[index];
        return Components switch
        {
            1 => new Vector4(element[0], 0, 0, w),
            2 => new Vector4(element[0], element[1], 0, w),
            3 => new Vector4(element[0], element[1], element[2], w),
            _ => new Vector4(element),
        };
    }
}
