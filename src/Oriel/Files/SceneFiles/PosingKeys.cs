using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys that animate and pose an object's model.</summary>
internal static class PosingKeys
{
    private static readonly Converter<(string Name, float Weight)[]> Morphs = Map(Number(-1e3, 1e3));

    private static readonly KeyTable<Joint> Joint = new("joint", () => new Joint())
    {
        {
            "position",
            Converters.Vector.OrUnset(),
            joint => joint.Position,
            (joint, position) => joint.Position = position,
            "Within its parent."
        },
        {
            "rotation",
            Rotation.OrUnset(),
            joint => joint.Rotation,
            (joint, rotation) => joint.Rotation = rotation,
            "Within its parent: a quaternion [x, y, z, w]."
        },
        {
            "scale",
            OneOrThree(Number()).OrUnset(),
            joint => joint.Scale,
            (joint, scale) => joint.Scale = scale,
            "One number, or one for each of its own axes."
        },
        {
            "pose",
            PlaceKeys.Pose.OrUnset(),
            joint => joint.Pose,
            (joint, pose) => joint.Pose = pose,
            "Its place in the model's own coordinates, whatever its parents do."
        },
    };

    private static readonly Converter<(string Name, Joint Joint)[]> Joints = Map(Joint.Converter);

    public static KeyTable<SceneObject> Table { get; } =
        new("posing", () => null!)
        {
            {
                "animation",
                definitions => AnyOf(Text.Schema(definitions), Whole(0, int.MaxValue).Schema(definitions)),
                WriteAnimation,
                ReadAnimation,
                "The name or the index of one of the model's animations. Without it, the model stands at rest."
            },
            {
                "speed",
                Number().Schema,
                (thing, _) => Playing(thing)?.Speed ?? 1,
                (thing, json, _) => Replay(thing, json, speed: json.Number()),
                "Of the animation. Below 0, it plays backwards."
            },
            {
                "loop",
                Flag.Schema,
                (thing, _) => Playing(thing)?.Loops ?? true,
                (thing, json, _) => Replay(thing, json, loops: json.Flag()),
                "If false, the animation holds its last pose."
            },
            {
                "morphs",
                Morphs.Schema,
                (thing, context) => Morphs.Write([.. thing.Animator?.SetMorphs ?? []], context),
                ReadMorphs,
                "Weights, by the names of the model's morph targets."
            },
            {
                "joints",
                Joints.Schema,
                (thing, context) => Joints.Write([.. thing.Animator?.SetJoints ?? []], context),
                ReadJoints,
                "What takes the place of the animation, by the names of the model's nodes."
            },
        };

    private static Animator? Playing(SceneObject thing) =>
        thing.Animator is { Playing: not null } animator ? animator : null;

    /// <summary>By index where an earlier one has its name.</summary>
    private static JsonNode? WriteAnimation(SceneObject thing, WriteContext context) =>
        thing.Animator?.Playing is not { } playing ? null
        : Array.Find(thing.Model.Animations, animation => animation.Name == playing.Name) == playing
            ? (JsonNode)playing.Name
        : Array.IndexOf(thing.Model.Animations, playing);

    private static void ReadAnimation(SceneObject thing, JsonValue json, ReadContext context)
    {
        var animations = thing.Model.Animations is [_, ..] some
            ? some
            : throw json.Error("the model has no animations");
        var chosen = json.IsNumber
            ? animations[json.Whole(0, animations.Length - 1)]
            : animations[IndexOf(json.Text(), thing.Model.AnimationNames, "animation", json)];
        Posed(thing, json, context).Loop(chosen);
    }

    private static void Replay(SceneObject thing, JsonValue json, float? speed = null, bool? loops = null)
    {
        var animator = Playing(thing) ?? throw json.Error("this needs an \"animation\"");
        animator.Play(
            animator.Playing,
            startSeconds: 0,
            fadeSeconds: 0,
            speed ?? animator.Speed,
            loops ?? animator.Loops
        );
    }

    private static void ReadMorphs(SceneObject thing, JsonValue json, ReadContext context)
    {
        var names = thing.Model.MorphNames;
        foreach (var (member, (name, weight)) in json.Members().Zip(Morphs.Read(json, context)))
        {
            Posed(thing, json, context).SetMorph(names[IndexOf(name, names, "morph target", member)], weight);
        }
    }

    private static void ReadJoints(SceneObject thing, JsonValue json, ReadContext context)
    {
        var names = thing.Model.JointNames;
        foreach (var member in json.NamedMembers())
        {
            Joint.Fill(
                Posed(thing, json, context).Joint(names[IndexOf(member.Key, names, "joint", member)]),
                member,
                context
            );
        }
    }

    private static SceneObject Posed(SceneObject thing, JsonValue asker, ReadContext context)
    {
        if (thing.Animator is null)
            context.Counts.AddPosed(thing.Model, asker);
        return thing;
    }

    private static int IndexOf(string name, IReadOnlyList<string> names, string kind, JsonValue asker) =>
        Spelling.IndexOfName(name, names) is >= 0 and var index
            ? index
            : throw asker.Error($"the model has no {kind} {TextFile.Quote(name)}; {Spelling.Advice(name, names)}");
}
