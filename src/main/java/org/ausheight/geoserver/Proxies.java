package org.ausheight.geoserver;

import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.jspecify.annotations.Nullable;

/** Implements interfaces that cannot be named: GeoServer's, and those of GeoTools that mention an imaging library. */
public final class Proxies {
    private Proxies() {}

    @FunctionalInterface
    public interface Body {
        @Nullable
        Object run(Object[] arguments) throws Exception;
    }

    @FunctionalInterface
    public interface Replacements {
        /** {@return the body to run in place of the target's, or null to call the target} */
        @Nullable
        Body of(Method method);
    }

    /** The body of a method that returns nothing. */
    public static Body doing(Consumer<Object[]> action) {
        return arguments -> {
            action.accept(arguments);
            return null;
        };
    }

    /** Implements the members' interfaces. Their other methods keep their defaults, or give null, zero or false. */
    public static Object implement(Map<Member, Body> bodies) {
        Class<?>[] types =
                bodies.keySet().stream().map(Member::owner).distinct().toArray(Class<?>[]::new);
        Object identity = new Object();
        return Proxy.newProxyInstance(Proxies.class.getClassLoader(), types, (proxy, method, arguments) -> {
            for (Map.Entry<Member, Body> body : bodies.entrySet()) {
                if (body.getKey().is(method)) {
                    return run(body.getValue(), arguments);
                }
            }
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(identity);
            }
            return method.isDefault()
                    ? InvocationHandler.invokeDefault(proxy, method, arguments)
                    : nothing(method.getReturnType());
        });
    }

    private static @Nullable Object nothing(Class<?> type) {
        return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
    }

    /** The target with one of GeoServer's methods replaced. */
    public static Object override(Object target, Member member, Body body) {
        return override(member.owner(), target, method -> member.is(method) ? body : null);
    }

    public static <T> T override(Class<T> type, Object target, Replacements replacements) {
        return type.cast(Proxy.newProxyInstance(
                Proxies.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Body body = replacements.of(method);
                    try {
                        return body == null ? method.invoke(target, arguments) : run(body, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    /**
     * A subclass of the target's class, which Spring makes, that may see and change the arguments of one method. Where that
     * class is final, it is a subclass of the method's.
     */
    public static Object beforeCall(Object target, Member member, Consumer<Object[]> action) {
        Object subclasser = DispatcherApi.NEW_SUBCLASSER.get(null, target);
        DispatcherApi.SUBCLASS_TARGET.call(subclasser, true);
        if (Modifier.isFinal(target.getClass().getModifiers())) {
            DispatcherApi.SET_TARGET.call(
                    subclasser,
                    implement(Map.of(
                            DispatcherApi.TARGET, call -> target, DispatcherApi.TARGET_CLASS, call -> member.owner())));
        }
        DispatcherApi.ADD_ADVICE.call(subclasser, implement(Map.of(DispatcherApi.BEFORE_METHOD, doing(call -> {
            if (member.is((Method) call[0])) {
                action.accept((Object[]) call[1]);
            }
        }))));
        return DispatcherApi.MAKE_SUBCLASS.get(subclasser);
    }

    /** One of GeoServer's encoders, writing through a stream of ours. */
    public static Object writingThrough(Object encoder, UnaryOperator<OutputStream> filter) {
        return beforeCall(
                encoder,
                DispatcherApi.WRITE_RESPONSE,
                arguments -> arguments[1] = filter.apply((OutputStream) arguments[1]));
    }

    private static @Nullable Object run(Body body, Object @Nullable [] arguments) throws Exception {
        return body.run(arguments == null ? new Object[0] : arguments);
    }

    /** Turns our failures into service exceptions. */
    public static Body refusing(Body body) {
        return arguments -> {
            try {
                return body.run(arguments);
            } catch (HeightException e) {
                throw refusal(Watch.current().failed(e));
            }
        };
    }

    public static RuntimeException refusal(HeightException reason) {
        return (RuntimeException)
                DispatcherApi.NEW_EXCEPTION.get(null, reason.getMessage(), "InvalidParameterValue", "crs");
    }
}
