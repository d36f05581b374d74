namespace Oriel;

/// <summary>
/// Poses one object. It plays an animation, cross-fades from the previous one, and applies the joints and morph weights
/// that the app has set.
/// </summary>
internal sealed class Animator(Model model)
{
    // The app's overrides, by node and by morph target. A null entry follows the animation.
    private readonly Joint?[] _joints = new Joint?[model.Nodes.Length];
    private readonly float?[] _weights = new float?[model.Morphs.Length];

    private Clip _clip = new(Animation: null, StartSeconds: 0, Speed: 1, Loops: true);

    // A cross-fade starts from _previousPose. _previousClip animates it, or is null if that pose is frozen.
    private readonly ModelPose _previousPose = new(model);
    private Clip? _previousClip;
    private float _fadeSeconds;
    private float _fadeProgress = 1;

    public ModelPose Pose { get; } = new(model);

    public ModelAnimation? Playing => _clip.Animation;

    public float Speed => _clip.Speed;

    public bool Loops => _clip.Loops;

    /// <summary>The morph targets whose weights the app has set. Reading this allocates.</summary>
    public IEnumerable<(string Name, float Weight)> OverriddenMorphs =>
        model
            .Morphs.Zip(_weights)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First.Name, pair.Second!.Value))
            .Distinct();

    /// <summary>The joints that the app has asked for. Reading this allocates.</summary>
    public IEnumerable<(string Name, Joint Joint)> OverriddenJoints =>
        model
            .Nodes.Zip(_joints)
            .Where(pair => pair.Second is not null)
            .Select(pair => (pair.First.Name!, pair.Second!));

    private bool IsFading => _fadeProgress < 1;

    /// <summary>Starts an animation. If <paramref name="startSeconds"/> is null, it starts in the next frame.</summary>
    public void Play(ModelAnimation? animation, double? startSeconds, float fadeSeconds, float speed, bool loops)
    {
        if (IsFading)
        {
            // An interrupted cross-fade is frozen at the pose that it has reached, so that nothing jumps.
            _previousPose.MixFrom(Pose, 0);
            _previousClip = null;
        }
        else
        {
            _previousClip = _clip;
        }

        _clip = new Clip(animation, startSeconds, speed, loops);
        _fadeSeconds = fadeSeconds;
        _fadeProgress = fadeSeconds > 0 ? 0 : 1;
    }

    public Joint? FindJoint(string name)
    {
        for (int i = 0; i < _joints.Length; i++)
        {
            if (model.Nodes[i].Name == name)
                return _joints[i] ??= new Joint();
        }

        return null;
    }

    /// <summary>Returns false if no target has that name.</summary>
    public bool SetMorph(string name, float? weight)
    {
        bool found = false;
        for (int i = 0; i < _weights.Length; i++)
        {
            if (model.Morphs[i].Name == name)
            {
                _weights[i] = weight;
                found = true;
            }
        }

        return found;
    }

    /// <summary>Updates <see cref="Pose"/> for a frame's time.</summary>
    public void Advance(double timeSeconds)
    {
        double start = _clip.StartSeconds ?? timeSeconds;
        _clip = _clip with { StartSeconds = start };
        _clip.Apply(Pose, timeSeconds);

        if (IsFading)
            _fadeProgress = (float)Math.Clamp((timeSeconds - start) / _fadeSeconds, 0, 1);

        // The fade may have ended with that step.
        if (IsFading)
        {
            _previousClip?.Apply(_previousPose, timeSeconds);
            Pose.MixFrom(_previousPose, _fadeProgress);
        }

        for (int i = 0; i < _weights.Length; i++)
        {
            Pose.Weights[i] = _weights[i] ?? Pose.Weights[i];
        }

        Pose.Compose(_joints);
    }

    /// <summary>One playback of an animation. With no animation, it holds the rest pose.</summary>
    private readonly record struct Clip(ModelAnimation? Animation, double? StartSeconds, float Speed, bool Loops)
    {
        public void Apply(ModelPose pose, double timeSeconds)
        {
            pose.Reset();
            if (Animation is null)
                return;

            float duration = Animation.DurationSeconds;
            double played = (timeSeconds - (StartSeconds ?? timeSeconds)) * Speed;
            if (Loops && duration > 0)
            {
                played -= Math.Floor(played / duration) * duration;
            }
            else if (Speed < 0)
            {
                played += duration;
            }

            Animation.Apply(pose, (float)played);
        }
    }
}
