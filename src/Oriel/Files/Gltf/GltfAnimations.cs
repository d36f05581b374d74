namespace Oriel.Files;

/// <summary>
/// Reads glTF animations. For each of the file's nodes it is given that node's index in the model, and the run of its
/// morphs.
/// </summary>
internal sealed class GltfAnimations(GltfFile file, GltfAccessors accessors, int[] nodeIndices, Range[] morphs)
{
    public ModelAnimation Read(JsonValue json, int number)
    {
        List<Channel> channels = [];
        var samplers = json.Required("samplers").Items();
        foreach (var channel in json.Required("channels").Items())
        {
            // Without a node, the channel belongs to an extension.
            var target = channel.Required("target");
            if (target["node"] is not { } reference)
                continue;
            int node = file.IndexIn("nodes", reference);
            var sampler = samplers[GltfFile.IndexIn(samplers.Count, "samplers", channel.Required("sampler"))];
            var property = (AnimatedProperty)
                target.Required("path").Choice("translation", "rotation", "scale", "weights");
            var (first, count) =
                property == AnimatedProperty.Weight
                    ? morphs[node].GetOffsetAndLength(int.MaxValue)
                    : (nodeIndices[node], 1);
            if (count > 0)
            {
                channels.AddRange(
                    ReadCurves(sampler, property, count).Select((keys, i) => new Channel(property, first + i, keys))
                );
            }
        }

        float duration = channels.Count == 0 ? 0 : channels.Max(channel => channel.Keys.TimesSeconds[^1]);
        return new ModelAnimation(
            json["name"]?.RawText is { Length: > 0 } name ? name : $"{number}",
            duration,
            [.. channels]
        );
    }

    /// <summary>A sampler of weights holds one curve for each target, interleaved.</summary>
    private IEnumerable<Keyframes> ReadCurves(JsonValue sampler, AnimatedProperty property, int curves)
    {
        var input = sampler.Required("input");
        float[] times = accessors.Read(input, null, 1).Numbers;
        if (times.Length == 0)
            throw input.Error("it has no keys");
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] < times[i - 1])
                throw input.Error($"key {i} comes before key {i - 1}, and times must rise");
        }

        var interpolation = (sampler["interpolation"]?.Choice("LINEAR", "STEP", "CUBICSPLINE") ?? 0) switch
        {
            0 => property == AnimatedProperty.Rotation ? Interpolation.Spherical : Interpolation.Linear,
            1 => Interpolation.Step,
            _ => Interpolation.Cubic,
        };
        int values = times.Length * (interpolation == Interpolation.Cubic ? 3 : 1);
        file.Spend((16L * values + 128) * curves, sampler);
        var output = accessors.Read(
            sampler.Required("output"),
            values * curves,
            property switch
            {
                AnimatedProperty.Weight => 1,
                AnimatedProperty.Rotation => 4,
                _ => 3,
            }
        );
        return Enumerable
            .Range(0, curves)
            .Select(curve => new Keyframes(
                times,
                [.. Enumerable.Range(0, values).Select(i => output.Vector(i * curves + curve))],
                interpolation
            ));
    }
}
