namespace Oriel;

/// <summary>An animation of a model's nodes and morph targets.</summary>
internal sealed record ModelAnimation(string Name, float DurationSeconds, Channel[] Channels)
{
    // A sampled quaternion that is shorter than this cannot be normalised, and is ignored.
    private const float MinRotationLengthSquared = 1e-12f;

    /// <summary>Writes the animated properties into a pose, and leaves the rest of the pose alone.</summary>
    public void Apply(ModelPose pose, float timeSeconds)
    {
        foreach (var (property, index, keys) in Channels)
        {
            var value = keys.Sample(timeSeconds);
            switch (property)
            {
                case AnimatedProperty.Weight:
                    pose.Weights[index] = value.X;
                    break;
                case AnimatedProperty.Translation:
                    pose.Locals[index].Translation = value.AsVector3();
                    break;
                case AnimatedProperty.Scale:
                    pose.Locals[index].Scale = value.AsVector3();
                    break;
                case AnimatedProperty.Rotation when value.LengthSquared() > MinRotationLengthSquared:
                    pose.Locals[index].Rotation = Quaternion.Normalize(value.AsQuaternion());
                    break;
            }
        }
    }
}

/// <summary>
/// One animated property. <c>Index</c> is that of a node or, for a weight, of an entry in <see cref="Model.Morphs"/>.
/// </summary>
internal readonly record struct Channel(AnimatedProperty Property, int Index, Keyframes Keys);

internal enum AnimatedProperty
{
    Translation,
    Rotation,
    Scale,
    Weight,
}

internal enum Interpolation
{
    Step,
    Linear,
    Spherical,
    Cubic,
}

/// <summary>
/// An animation curve (a glTF sampler). A cubic curve has three values for each key: the in-tangent, the value and the
/// out-tangent.
/// </summary>
internal sealed record Keyframes(float[] TimesSeconds, Vector4[] Values, Interpolation Interpolation)
{
    /// <summary>The value at a time. The curve is constant before its first key and after its last.</summary>
    public Vector4 Sample(float timeSeconds)
    {
        int found = TimesSeconds.AsSpan().BinarySearch(timeSeconds);
        if (found >= 0)
            return ValueAt(found);

        // A failed search returns the complement of the next key's index.
        int next = ~found;
        if (next == 0)
            return ValueAt(0);

        int previous = next - 1;
        if (next == TimesSeconds.Length || Interpolation == Interpolation.Step)
            return ValueAt(previous);

        float span = TimesSeconds[next] - TimesSeconds[previous];
        float t = (timeSeconds - TimesSeconds[previous]) / span;
        var from = ValueAt(previous);
        var to = ValueAt(next);
        if (Interpolation == Interpolation.Linear)
            return Vector4.Lerp(from, to, t);
        if (Interpolation == Interpolation.Spherical)
            return Quaternion.Slerp(from.AsQuaternion(), to.AsQuaternion(), t).AsVector4();

        // A cubic Hermite spline is a smoothstep between the values, plus a term for the tangents.
        var outTangent = Values[3 * previous + 2];
        var inTangent = Values[3 * next];
        var smoothstep = Vector4.Lerp(from, to, t * t * (3 - 2 * t));
        return smoothstep + span * t * (1 - t) * ((1 - t) * outTangent - t * inTangent);
    }

    private Vector4 ValueAt(int key) => Interpolation == Interpolation.Cubic ? Values[3 * key + 1] : Values[key];
}
