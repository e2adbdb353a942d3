package org.ausheight.geoserver.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.TypeVariable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.ausheight.geoserver.Replay;
import org.ausheight.geoserver.RequestModel;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.testing.TestGrids;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.geotools.data.DataUtilities;
import org.geotools.geometry.GeneralBounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** Start-up, and the net under a service that does not fit. No GeoServer is on the class path, so none does. */
class StandingAsideTest extends Replay {
    @Test
    @SuppressWarnings("unchecked")
    void aServerThatDoesNotFitStartsAndIsToldWhy() {
        List<String> log = new ArrayList<>();
        Logger logger = Logger.getLogger("org.geoserver.ausheight");
        logger.setFilter(entry -> !log.add(entry.getMessage()));
        try {
            Installer.as(Consumer.class).accept(new Object());
        } finally {
            logger.setFilter(null);
        }
        assertThat(log)
                .singleElement()
                .asString()
                .contains("stands aside", "org.geoserver.ows.DispatcherCallback#finished");
    }

    @Test
    void theSpringFileNamesAGenericFactoryAndNothingOfGeoServers() throws Exception {
        try (var in = getClass().getResourceAsStream("/applicationContext.xml")) {
            assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("class=\"" + Installer.class.getName() + "\" factory-method=\"as\"")
                    .doesNotContain("org.geoserver");
        }
        assertThat(Installer.class.getMethod("as", Class.class).getGenericReturnType())
                .isInstanceOf(TypeVariable.class);
    }

    @Test
    void theLogSaysWhichModelsAreWhere(@TempDir Path folder) {
        assertThat(Installer.models(TestGrids.settings(folder))).contains("No models", folder.toString());
        assertThat(Installer.models(TestGrids.settings(TestGrids.writeAll(folder))))
                .contains(
                        "AGQG in " + folder.resolve("au_ga_AGQG_20201120.tif") + " (with uncertainty)",
                        "AUSGeoid09 in ")
                .hasLineCount(1);
    }

    @Test
    void parametersThatNameOurHeightsAreRefused() {
        for (Map<String, Object> parameters : List.<Map<String, Object>>of(
                Map.of("SRSNAME", "EPSG:9463"),
                Map.of("outputCrs", new String[] {"EPSG:7855", "AUSH:7855_AHD"}),
                Map.of("BoundingBox", "1,2,3e2,-4.5,urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711"))) {
            assertThatThrownBy(() -> VerticalRequests.refuseParameters(parameters, "Why."))
                    .hasMessageEndingWith("Why.");
        }
        VerticalRequests.refuseParameters(Map.of("crs", "EPSG:4979", "bbox", "1,2,3,4", "title", "EPSG:9463"), "");
    }

    @Test
    void postedContentThatNamesOurHeightsIsRefused() {
        var feature = DataUtilities.first(features("EPSG:7844", "POINT Z (146 -37 1)"));
        ((Geometry) feature.getDefaultGeometry()).setUserData(crs("EPSG:9463"));
        for (EObject request : List.of(
                element("gridBaseCRS", "EPSG:9463"),
                element("query", element("srsName", URI.create("AUSH:7855_AHD"))),
                element("envelope", new GeneralBounds(crs("EPSG:7843"))),
                element("value", shape("POINT Z (146 -37 1)", "EPSG:9462")),
                element("feature", List.of(feature)))) {
            assertThatThrownBy(() -> VerticalRequests.refuseContent(request, "Why."))
                    .hasMessageEndingWith("Why.");
        }
        VerticalRequests.refuseContent(element("handle", "EPSG:9463"), "");
    }

    @Test
    void aParameterThatNeverReachedTheParsedRequestIsRefused() {
        EObject plain = element("srsName", URI.create("EPSG:7855"));
        assertThatThrownBy(() -> VerticalRequests.refuseIgnored(Map.of("CRS", "EPSG:9463"), plain, "Why."))
                .hasMessageEndingWith("Why.");
        VerticalRequests.refuseIgnored(Map.of("BBOX", "1,2,3,4,EPSG:9463"), plain, "");
        VerticalRequests.refuseIgnored(Map.of("SRSNAME", "EPSG:9463"), element("srsName", "EPSG:9463"), "");
    }

    @Test
    void aProcessMayNotAskTheServersOwnWcsForHeights() {
        assertThatThrownBy(() ->
                        WpsInputs.refuseHeights(element("href", "http://geoserver/wcs?a&outputCrs=EPSG:7855%2B5711")))
                .hasMessageContaining("input of a process");
        WpsInputs.refuseHeights(element("href", "http://geoserver/wcs?outputCrs=EPSG:7855"));
    }

    @Test
    void aDownloadMayNotAskForHeights() {
        EObject input = element("value", "EPSG:9463");
        EObject download = element("identifier", element("value", "gs:Download"), "dataInputs", input);
        assertThatThrownBy(() -> WpsInputs.refuseHeights(download)).hasMessageContaining("download processes");
        WpsInputs.refuseHeights(element("identifier", element("value", "gs:Reproject"), "dataInputs", input));
    }

    /** As a stored query is, once GeoServer has read its text. */
    @Test
    void anElementAddedLaterIsSeenOnce() {
        EPackage request = EcoreFactory.eINSTANCE.createEPackage();
        request.getEClassifiers().add(EcoreFactory.eINSTANCE.createEClass());
        List<EObject> seen = new ArrayList<>();
        RequestModel.onAddition(request, seen::add);
        EClass added = EcoreFactory.eINSTANCE.createEClass();
        request.getEClassifiers().add(added);
        request.setName("changed");
        assertThat(seen).containsExactly(added);
    }

    /** A parsed element with some properties. */
    private static EObject element(Object... namesAndValues) {
        EClass type = EcoreFactory.eINSTANCE.createEClass();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            EAttribute attribute = EcoreFactory.eINSTANCE.createEAttribute();
            attribute.setName((String) namesAndValues[i]);
            attribute.setEType(EcorePackage.Literals.EJAVA_OBJECT);
            type.getEStructuralFeatures().add(attribute);
        }
        EcoreFactory.eINSTANCE.createEPackage().getEClassifiers().add(type);
        EObject element = EcoreUtil.create(type);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            element.eSet(type.getEStructuralFeatures().get(i / 2), namesAndValues[i + 1]);
        }
        return element;
    }
}
