namespace Oriel;

/// <summary>A looping animation of a model's nodes. <paramref name="Channels"/> has an entry for every node.</summary>
internal sealed record ModelAnimation(string Name, float DurationSeconds, NodeChannels[] Channels)
{
    public Matrix4x4 Sample(int node, in ModelNode rest, double timeSeconds)
    {
        var (translation, rotation, scale) = Channels[node];
        if (translation is null && rotation is null && scale is null) return rest.Matrix;
        float time = DurationSeconds > 0 ? (float)(timeSeconds - Math.Floor(timeSeconds / DurationSeconds) * DurationSeconds) : 0;
        return Matrix4x4.CreateScale(scale?.Sample(time).AsVector3() ?? rest.Scale)
            * Matrix4x4.CreateFromQuaternion(Quaternion.Normalize(rotation?.Sample(time).AsQuaternion() ?? rest.Rotation))
            * Matrix4x4.CreateTranslation(translation?.Sample(time).AsVector3() ?? rest.Translation);
    }
}

internal readonly record struct NodeChannels(Keyframes? Translation, Keyframes? Rotation, Keyframes? Scale);

internal enum Interpolation { Step, Linear, Spherical, Cubic }

/// <summary>A curve as glTF defines it. A cubic one has three values a key: in-tangent, value, out-tangent.</summary>
internal sealed record Keyframes(float[] TimesSeconds, Vector4[] Values, Interpolation Interpolation)
{
    public Vector4 Sample(float timeSeconds)
    {
        int found = TimesSeconds.AsSpan().BinarySearch(timeSeconds), key = found >= 0 ? found : ~found - 1;
        if (key < 0 || key == TimesSeconds.Length - 1 || found >= 0 || Interpolation == Interpolation.Step)
            return Interpolation == Interpolation.Cubic ? Values[3 * Math.Max(key, 0) + 1] : Values[Math.Max(key, 0)];

        float span = TimesSeconds[key + 1] - TimesSeconds[key], t = (timeSeconds - TimesSeconds[key]) / span;
        return Interpolation switch
        {
            Interpolation.Linear => Vector4.Lerp(Values[key], Values[key + 1], t),
            Interpolation.Spherical => Quaternion.Slerp(Values[key].AsQuaternion(), Values[key + 1].AsQuaternion(), t).AsVector4(),
            _ => Vector4.Lerp(Values[3 * key + 1], Values[3 * key + 4], t * t * (3 - 2 * t))
                + span * t * (1 - t) * ((1 - t) * Values[3 * key + 2] - t * Values[3 * key + 3]),
        };
    }
}
