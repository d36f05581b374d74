namespace Oriel;

/// <summary>An animation of a model's nodes and morph targets.</summary>
internal sealed record ModelAnimation(string Name, float DurationSeconds, Channel[] Channels)
{
    /// <summary>Sets what it animates, and leaves the rest of the pose alone.</summary>
    public void Apply(ModelPose pose, float timeSeconds)
    {
        foreach (var (property, index, keys) in Channels)
        {
            var value = keys.Sample(timeSeconds);
            if (property == AnimatedProperty.Weight)
            {
                pose.Weights[index] = value.X;
            }
            else if (property == AnimatedProperty.Translation)
            {
                pose.Locals[index].Translation = value.AsVector3();
            }
            else if (property == AnimatedProperty.Scale)
            {
                pose.Locals[index].Scale = value.AsVector3();
            }
            else if (value.LengthSquared() > 1e-12f)
            {
                pose.Locals[index].Rotation = Quaternion.Normalize(value.AsQuaternion());
            }
        }
    }
}

/// <summary><c>Index</c> is that of a node, or for a weight that of one of the model's morphs.</summary>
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

/// <summary>A curve as glTF defines it. A cubic one has three values a key: in-tangent, value, out-tangent.</summary>
internal sealed record Keyframes(float[] TimesSeconds, Vector4[] Values, Interpolation Interpolation)
{
    public Vector4 Sample(float timeSeconds)
    {
        int found = TimesSeconds.AsSpan().BinarySearch(timeSeconds);
        int key = found >= 0 ? found : ~found - 1;
        if (key < 0 || key == TimesSeconds.Length - 1 || found >= 0 || Interpolation == Interpolation.Step)
            return Interpolation == Interpolation.Cubic ? Values[3 * Math.Max(key, 0) + 1] : Values[Math.Max(key, 0)];

        float span = TimesSeconds[key + 1] - TimesSeconds[key];
        float t = (timeSeconds - TimesSeconds[key]) / span;
        return Interpolation switch
        {
            Interpolation.Linear => Vector4.Lerp(Values[key], Values[key + 1], t),
            Interpolation.Spherical => Quaternion
                .Slerp(Values[key].AsQuaternion(), Values[key + 1].AsQuaternion(), t)
                .AsVector4(),
            _ => Vector4.Lerp(Values[3 * key + 1], Values[3 * key + 4], t * t * (3 - 2 * t))
                + span * t * (1 - t) * ((1 - t) * Values[3 * key + 2] - t * Values[3 * key + 3]),
        };
    }
}
