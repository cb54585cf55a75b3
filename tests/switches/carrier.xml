<?xml version="1.0" encoding="UTF-8"?>
<!-- Answers at once and waits for a BYE. A number that ends in 486 is busy. -->
<scenario name="carrier">
  <recv request="INVITE">
    <action><ereg regexp="^INVITE sip:[^@]*486@" search_in="msg" assign_to="is_busy"/></action>
  </recv>
  <nop next="busy" test="is_busy"/>
  <send retrans="500"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_Record-Route:]
    [last_From:]
    [last_To:];tag=carrier[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:carrier@[local_ip]:[local_port]>
    Content-Length: 0
  ]]></send>
  <recv request="ACK"/>
  <recv request="BYE"/>
  <send next="done"><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>

  <label id="busy"/>
  <send><![CDATA[
    SIP/2.0 486 Busy Here
    [last_Via:]
    [last_From:]
    [last_To:];tag=carrier[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
  <recv request="ACK"/>

  <label id="done"/>
  <nop/>
</scenario>
