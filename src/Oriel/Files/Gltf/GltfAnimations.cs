namespace Oriel.Files;

/// <summary>Reads glTF animations.</summary>
/// <param name="file">The file.</param>
/// <param name="accessors">Its accessors.</param>
/// <param name="modelIndices">For each of the file's nodes, its index among the model's nodes.</param>
/// <param name="morphRanges">For each of the file's nodes, where its morph targets are among the model's.</param>
internal sealed class GltfAnimations(GltfFile file, GltfAccessors accessors, int[] modelIndices, Range[] morphRanges)
{
    // What a curve counts against the model's memory limit: a Vector4 for each value, and its own objects.
    private const long BytesPerValue = 16;
    private const long BytesPerCurve = 128;

    /// <summary>Reads an animation. One without a name is named by its index.</summary>
    public ModelAnimation Read(JsonValue json, int index)
    {
        List<Channel> channels = [];
        var samplers = json.Required("samplers").Items();
        foreach (var channel in json.Required("channels").Items())
        {
            AddChannels(channels, channel, samplers);
        }

        float durationSeconds = channels.Count == 0 ? 0 : channels.Max(channel => channel.Keys.TimesSeconds[^1]);
        string? name = json["name"]?.RawText;
        return new ModelAnimation(string.IsNullOrEmpty(name) ? $"{index}" : name, durationSeconds, [.. channels]);
    }

    /// <summary>
    /// Adds what one glTF channel animates: a property of a node, or the weight of each of its morph targets.
    /// </summary>
    private void AddChannels(List<Channel> channels, JsonValue json, IReadOnlyList<JsonValue> samplers)
    {
        // A channel without a node belongs to an extension.
        var target = json.Required("target");
        if (target["node"] is not { } reference)
            return;

        int node = file.IndexIn("nodes", reference);
        var sampler = samplers[GltfFile.IndexIn(samplers.Count, "samplers", json.Required("sampler"))];
        var property = (AnimatedProperty)target.Required("path").Choice("translation", "rotation", "scale", "weights");

        int firstTarget = modelIndices[node];
        int targetCount = 1;
        if (property == AnimatedProperty.Weight)
            (firstTarget, targetCount) = morphRanges[node].GetOffsetAndLength(int.MaxValue);
        if (targetCount == 0)
            return;

        foreach (var (i, curve) in ReadCurves(sampler, property, targetCount).Index())
        {
            channels.Add(new Channel(property, firstTarget + i, curve));
        }
    }

    /// <summary>
    /// Reads a sampler. One for weights holds a curve for each morph target, with their values interleaved.
    /// </summary>
    private Keyframes[] ReadCurves(JsonValue sampler, AnimatedProperty property, int curveCount)
    {
        float[] times = ReadTimes(sampler.Required("input"));
        var interpolation = ReadInterpolation(sampler, property);

        // A key of a cubic spline has an in-tangent, a value and an out-tangent.
        int valuesPerKey = interpolation == Interpolation.Cubic ? 3 : 1;
        int valueCount = times.Length * valuesPerKey;
        file.Reserve((BytesPerValue * valueCount + BytesPerCurve) * curveCount, sampler);

        int components = property switch
        {
            AnimatedProperty.Weight => 1,
            AnimatedProperty.Rotation => 4,
            _ => 3,
        };
        var output = accessors.Read(sampler.Required("output"), valueCount * curveCount, components);

        var curves = new Keyframes[curveCount];
        for (int curve = 0; curve < curveCount; curve++)
        {
            var values = new Vector4[valueCount];
            for (int i = 0; i < valueCount; i++)
            {
                values[i] = output.Vector(i * curveCount + curve);
            }

            curves[curve] = new Keyframes(times, values, interpolation);
        }

        return curves;
    }

    private float[] ReadTimes(JsonValue input)
    {
        float[] times = accessors.Read(input, count: null, components: 1).Numbers;
        if (times.Length == 0)
            throw input.Error("it has no keys");

        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] < times[i - 1])
                throw input.Error($"key {i} comes before key {i - 1}, and times must rise");
        }

        return times;
    }

    private static Interpolation ReadInterpolation(JsonValue sampler, AnimatedProperty property)
    {
        var linear = property == AnimatedProperty.Rotation ? Interpolation.Spherical : Interpolation.Linear;
        return sampler["interpolation"]?.Choice("LINEAR", "STEP", "CUBICSPLINE") switch
        {
            null or 0 => linear,
            1 => Interpolation.Step,
            _ => Interpolation.Cubic,
        };
    }
}
