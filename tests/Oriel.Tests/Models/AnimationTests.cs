using Oriel.Planning;

namespace Oriel.Tests;

[Trait("Drivers", "All")]
public class AnimationTests : TestBase
{
    private readonly Scene _scene = PlainScene();
    private readonly SceneObject _flag;

    /// <summary>
    /// A square of side 2 whose top edge hangs on the joint "tip". "Right" moves that 2 m in 2 s, "Up" holds it 1 m
    /// higher, and "Widen" doubles its width.
    /// </summary>
    public AnimationTests()
    {
        var gltf = new GltfBuilder();
        int times = gltf.Floats("SCALAR", 0, 2);
        float[] rootInverseBind = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
        float[] tipInverseBind = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1];
        int inverseBinds = gltf.Floats("MAT4", [.. rootInverseBind, .. tipInverseBind]);
        int positions = gltf.Square();

        // The first set of weights binds the bottom corners to the root, and the second the top corners to the tip.
        int rootJoints = gltf.Accessor("VEC4", GltfBuilder.UnsignedByte, new byte[16]);
        int rootWeights = gltf.Floats("VEC4", 1, 0, 0, 0, 0.2f, 0.2f, 0.2f, 0.2f, 0, 0, 0, 0, 0, 0, 0, 0);
        int tipJoints = gltf.Accessor<byte>("VEC4", GltfBuilder.UnsignedByte, [.. Enumerable.Repeat((byte)1, 16)]);
        int tipWeights = gltf.Floats("VEC4", 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1);

        int wideOffsets = gltf.Floats("VEC3", -1, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0);
        int rightKeys = gltf.Floats("VEC3", 0, 1, 0, 2, 1, 0);
        int upKeys = gltf.Floats("VEC3", 0, 2, 0, 0, 2, 0);
        int widenKeys = gltf.Floats("SCALAR", 0, 1);

        string flagFile = gltf.With(
            $$"""
            "nodes": [
              { "name": "root", "children": [1] },
              { "name": "tip", "translation": [0, 1, 0] },
              { "mesh": 0, "skin": 0, "translation": [99, 0, 0] }
            ],
            "skins": [{ "joints": [0, 1], "inverseBindMatrices": {{inverseBinds}} }],
            "meshes": [{ "extras": { "targetNames": ["wide"] }, "primitives": [{
              "mode": 5,
              "material": 0,
              "attributes": {
                "POSITION": {{positions}},
                "JOINTS_0": {{rootJoints}}, "WEIGHTS_0": {{rootWeights}},
                "JOINTS_1": {{tipJoints}}, "WEIGHTS_1": {{tipWeights}}
              },
              "targets": [{ "POSITION": {{wideOffsets}} }]
            }] }],
            "materials": [{ "doubleSided": true, "extensions": { "KHR_materials_unlit": {} } }],
            "animations": [
              { "name": "Right", "samplers": [{ "input": {{times}}, "output": {{rightKeys}} }],
                "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }] },
              { "name": "Up", "samplers": [{ "input": {{times}}, "output": {{upKeys}} }],
                "channels": [{ "sampler": 0, "target": { "node": 1, "path": "translation" } }] },
              { "name": "Widen", "samplers": [{ "input": {{times}}, "output": {{widenKeys}} }],
                "channels": [{ "sampler": 0, "target": { "node": 2, "path": "weights" } }] }
            ]
            """
        );
        _flag = _scene.Main.Add(Model.Load(Write("flag.gltf", flagFile)), new Vector3(0, 0, -4));
    }

    [Fact]
    public void SkinsAndMorphsPutEveryVertexWhereGltfSays()
    {
        _flag.Animation = "Right";
        _flag.SetMorph("wide", 0.5f);
        ShowsFlag(
            RenderFrames(_scene, Screen() with { FramesPerSecond = 1 }, 2)[1].Picture,
            tip: new Vector2(1, 1),
            halfWidth: 1.5f
        );
        _flag.SetMorph("wide", null);
        _flag.Animation = "Widen";
        ShowsFlag(
            RenderFrames(_scene, Screen() with { FramesPerSecond = 2 }, 2)[1].Picture,
            tip: new Vector2(0, 1),
            halfWidth: 1.25f
        );
    }

    [Fact]
    public void AJointThatTheAppSetsOverridesTheAnimationUntilItIsLetGo()
    {
        _flag.Animation = "Up";
        _flag.Joint("tip").Position = new Vector3(-1, 3, 0);
        ShowsFlag(Render(_scene), new Vector2(-1, 3));
        _flag.Joint("tip").Pose = At(2, 0.5f, 0);
        ShowsFlag(Render(_scene), new Vector2(2, 0.5f));
        _flag.Joint("tip").Position = null;
        _flag.Joint("tip").Pose = null;
        ShowsFlag(Render(_scene), new Vector2(0, 2));
        Assert.Throws<ArgumentException>(() => _flag.Joint("tail"));
        Assert.Throws<ArgumentException>(() => _flag.SetMorph("tall", 1));
    }

    [Fact]
    public void ACrossFadeMixesBothAnimationsAndOneThatIsCutShortDoesNotJump()
    {
        Vector2 TipAt(double seconds)
        {
            Snapshot.Of(_scene, seconds);
            return _flag.Animator.Pose.Locals[^1].Translation.AsVector2();
        }

        _flag.Animation = "Up";
        _flag.Play("Right", fadeSeconds: 1, loop: false);
        Assert.Equal([new(0, 2), new(0.25f, 1.5f)], new[] { TipAt(10), TipAt(10.5) });
        _flag.Play(null, fadeSeconds: 2);
        Assert.Equal([new(0.25f, 1.5f), new(0.125f, 1.25f), new(0, 1)], new[] { TipAt(11), TipAt(12), TipAt(14) });
        _flag.Play("Right", loop: false, speed: 2);
        Assert.Equal([new(0, 1), new(1, 1), new(2, 1)], new[] { TipAt(20), TipAt(20.5), TipAt(29.3) });
    }

    [Fact]
    public void BoundsFollowThePoseIntoViewAndOutOfIt()
    {
        _flag.Position = new Vector3(30, 0, -4);
        Render(_scene).ShowsEverywhere(default);
        Assert.Equal(1, Stats.Draws); // the background, and no skinning either
        _flag.Joint("root").Position = new Vector3(-30, 0, 0);
        ShowsFlag(Render(_scene), new Vector2(0, 1));
    }

    [Fact]
    public void AMeshIsSkinnedOnceForAllPassesEyesSpacesAndPortalsAndAFrameAllocatesNothing()
    {
        var other = SpaceOf(_scene, "other", Blue);
        other.Add(_flag);
        _scene.Main.Add(new Portal(1, 1) { Position = new Vector3(0.6f, 0, -2), To = other });
        _scene.Main.Add(new Portal(8, 8) { Position = new Vector3(0, 0, -6), Mirror = true });
        _scene.Main.Add(new Light(LightType.Directional) { Direction = new Vector3(1, -1, -1), CastsShadows = true });
        var settings = new RenderSettings { Shadows = ShadowMode.Mask, ShadowMapPixels = 128 };
        var frames = RenderFrames(
            _scene,
            Screen(32, stereo: true) with
            {
                Layout = PassLayout.TwoPass,
            },
            12,
            frame => _flag.Play(frame.Index % 2 == 0 ? "Right" : "Widen", 0.5f),
            settings
        );
        Assert.All(frames, frame => Assert.Equal(1, frame.Stats.Passes.Single(pass => pass.Name == "skinning").Draws));
        Assert.True(frames[^1].Stats.PortalViews >= 2);

        using var display = new OffscreenDisplay(Screen(32, stereo: true));
        using var renderer = new Renderer(display) { Settings = settings };
        long[] allocated = new long[20];
        renderer.FrameCompleted += stats => allocated[stats.Index] = stats.AllocatedBytes;
        renderer.Run(_scene, frame => _flag.Play(frame.Index % 2 == 0 ? "Right" : "Widen", 0.5f), allocated.Length);
        Assert.Equal(new long[10], allocated[10..]);
    }

    [Fact]
    public void JointsMoveAsSharpGltfMovesThem()
    {
        string path = Repository.Data("gltf/khronos/Fox/glTF-Binary/Fox.glb");
        var thing = new SceneObject(Model.Load(path));
        var reference = SharpGLTF.Schema2.ModelRoot.Load(path);
        foreach (var animation in reference.LogicalAnimations)
        {
            thing.Animation = animation.Name;
            for (float time = 0.03f; time < animation.Duration; time += 0.17f)
            {
                thing.Animator.Advance(time);
                foreach (var node in reference.LogicalNodes)
                {
                    int index = Array.FindIndex(thing.Model.Nodes, ours => ours.Name == node.Name);
                    var difference = node.GetWorldMatrix(animation, time) - thing.Animator.Pose.NodeToModel[index];
                    Assert.True(
                        difference.X.Length() + difference.Y.Length() + difference.Translation.Length() < 0.01f,
                        $"{animation.Name}, {node.Name}, {time}"
                    );
                }
            }
        }
    }

    /// <summary>A parallelogram from the edge y = -1 to the one through the tip. A metre is 12 pixels.</summary>
    private static void ShowsFlag(Picture picture, Vector2 tip, float halfWidth = 1)
    {
        foreach (var (x, y) in picture.All())
        {
            var point = new Vector2(x - 47.5f, 47.5f - y) / 12;
            float inside = MathF.Min(
                MathF.Min(point.Y + 1, tip.Y - point.Y),
                halfWidth - MathF.Abs(point.X - tip.X * (point.Y + 1) / (tip.Y + 1))
            );
            if (MathF.Abs(inside) > 0.1f)
                picture.Shows(x, y, inside > 0 ? White : default);
        }
    }
}
