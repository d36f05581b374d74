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
            Converters.Vector.Optional(),
            joint => joint.Position,
            (joint, position) => joint.Position = position,
            "Within its parent."
        },
        {
            "rotation",
            Rotation.Optional(),
            joint => joint.Rotation,
            (joint, rotation) => joint.Rotation = rotation,
            "Within its parent: a quaternion [x, y, z, w]."
        },
        {
            "scale",
            OneOrThree(Number()).Optional(),
            joint => joint.Scale,
            (joint, scale) => joint.Scale = scale,
            "One number, or one for each of its own axes."
        },
        {
            "pose",
            PlaceKeys.Pose.Optional(),
            joint => joint.Pose,
            (joint, pose) => joint.Pose = pose,
            "Its place in the model's own coordinates, whatever its parents do."
        },
    };

    private static readonly Converter<(string Name, Joint Joint)[]> Joints = Map(Joint.Converter);

    /// <summary>The rows that <see cref="ObjectKeys"/> includes. That table supplies the blank object.</summary>
    public static KeyTable<SceneObject> Table { get; } =
        new("posing", blank: () => null!)
        {
            {
                "animation",
                AnimationSchema,
                WriteAnimation,
                ReadAnimation,
                "The name or the index of one of the model's animations. Without it, the model stands at rest."
            },
            {
                "speed",
                Number().Schema,
                (item, _) => PlayingAnimator(item)?.Speed ?? 1,
                (item, json, _) => Replay(item, json, speed: json.Number()),
                "Of the animation. Below 0, it plays backwards."
            },
            {
                "loop",
                Bool.Schema,
                (item, _) => PlayingAnimator(item)?.Loops ?? true,
                (item, json, _) => Replay(item, json, loops: json.Bool()),
                "If false, the animation holds its last pose."
            },
            {
                "morphs",
                Morphs.Schema,
                (item, context) => Morphs.Write([.. item.Animator?.OverriddenMorphs ?? []], context),
                ReadMorphs,
                "Weights, by the names of the model's morph targets."
            },
            {
                "joints",
                Joints.Schema,
                (item, context) => Joints.Write([.. item.Animator?.OverriddenJoints ?? []], context),
                ReadJoints,
                "What takes the place of the animation, by the names of the model's nodes."
            },
        };

    private static Animator? PlayingAnimator(SceneObject item) =>
        item.Animator is { Playing: not null } animator ? animator : null;

    private static JsonObject AnimationSchema(JsonObject definitions) =>
        SchemaParts.AnyOf(Text.Schema(definitions), Integer(0, int.MaxValue).Schema(definitions));

    /// <summary>Writes the animation's name, or its index if an earlier animation has the same name.</summary>
    private static JsonNode? WriteAnimation(SceneObject item, WriteContext context)
    {
        if (item.Animator?.Playing is not { } playing)
            return null;

        var animations = item.Model.Animations;
        var firstOfThatName = Array.Find(animations, animation => animation.Name == playing.Name);
        if (firstOfThatName == playing)
            return playing.Name;

        return Array.IndexOf(animations, playing);
    }

    private static void ReadAnimation(SceneObject item, JsonValue json, ReadContext context)
    {
        var animations = item.Model.Animations;
        if (animations.Length == 0)
            throw json.Error("the model has no animations");

        int index = json.IsNumber
            ? json.Integer(0, animations.Length - 1)
            : IndexOf(json.Text(), item.Model.AnimationNames, "animation", json);
        CountAsPosed(item, json, context);
        item.Loop(animations[index]);
    }

    /// <summary>Starts the object's animation again, with one of its settings changed.</summary>
    private static void Replay(SceneObject item, JsonValue json, float? speed = null, bool? loops = null)
    {
        var animator = PlayingAnimator(item) ?? throw json.Error("this needs an \"animation\"");
        animator.Play(
            animator.Playing,
            startSeconds: 0,
            fadeSeconds: 0,
            speed ?? animator.Speed,
            loops ?? animator.Loops
        );
    }

    private static void ReadMorphs(SceneObject item, JsonValue json, ReadContext context)
    {
        var names = item.Model.MorphNames;
        foreach (var (member, morph) in json.Members().Zip(Morphs.Read(json, context)))
        {
            CountAsPosed(item, json, context);
            int index = IndexOf(morph.Name, names, "morph target", member);
            item.SetMorph(names[index], morph.Weight);
        }
    }

    private static void ReadJoints(SceneObject item, JsonValue json, ReadContext context)
    {
        var names = item.Model.JointNames;
        foreach (var member in json.NamedMembers())
        {
            CountAsPosed(item, json, context);
            int index = IndexOf(member.Key, names, "joint", member);
            Joint.Fill(item.Joint(names[index]), member, context);
        }
    }

    /// <summary>
    /// Counts an object against the limit on posed joints. Call it before posing creates its animator.
    /// </summary>
    private static void CountAsPosed(SceneObject item, JsonValue requester, ReadContext context)
    {
        if (item.Animator is null)
            context.Counts.AddPosed(item.Model, requester);
    }

    private static int IndexOf(string name, IReadOnlyList<string> names, string kind, JsonValue requester)
    {
        int index = Spelling.IndexOfName(name, names);
        if (index < 0)
            throw requester.Error($"the model has no {kind} {TextFile.Quote(name)}; {Spelling.Advice(name, names)}");

        return index;
    }
}
