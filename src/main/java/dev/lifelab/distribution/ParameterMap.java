package dev.lifelab.distribution;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A distribution's parameters, in order. A study looks one up for every fit, so the map is not built until it is walked. */
final class ParameterMap extends AbstractMap<String, Double> {
    private final List<String> names;
    private final double[] values;

    ParameterMap(List<String> names, double[] values) {
        this.names = names;
        this.values = values;
    }

    @Override
    public Double get(Object name) {
        int index = name == null ? -1 : names.indexOf(name);
        return index < 0 ? null : values[index];
    }

    @Override
    public Set<Map.Entry<String, Double>> entrySet() {
        Map<String, Double> all = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            all.put(names.get(i), values[i]);
        }
        return Collections.unmodifiableMap(all).entrySet();
    }
}
