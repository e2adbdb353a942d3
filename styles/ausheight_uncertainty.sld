<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>ausheight_uncertainty</Name>
    <UserStyle>
      <Name>ausheight_uncertainty</Name>
      <Title>Uncertainty (1 sigma)</Title>
      <Abstract>For any coverage whose name ends in _uncertainty, in metres.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#fffbe6" quantity="0" label="0 m"/>
              <ColorMapEntry color="#fbe3a1" quantity="0.04" label="0.04 m"/>
              <ColorMapEntry color="#f4ac62" quantity="0.08" label="0.08 m"/>
              <ColorMapEntry color="#dd6b4d" quantity="0.12" label="0.12 m"/>
              <ColorMapEntry color="#a3365f" quantity="0.16" label="0.16 m"/>
              <ColorMapEntry color="#4b1a5e" quantity="0.25" label="0.25 m or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
